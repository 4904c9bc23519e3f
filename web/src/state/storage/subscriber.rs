//! Storage as a subscriber: it follows the state, and reports whether the work is saved.

use super::keeper::Keeper;
use super::preferences::{save_language, save_view};
use crate::state::action::Action;
use crate::state::overlays::OverlayAction;
use crate::state::root::State;
use crate::state::saving::{SaveStatus, SavingAction};
use crate::state::store::{Store, Subscription};
use crate::state::workspace::WorkspaceAction;
use std::cell::{Cell, RefCell};

const CANNOT_STORE: &str = "This browser's storage is full or blocked, so your work will be lost \
    with this tab. Use Save to download it, or delete scripts under Open.";
const EVICTED: &str =
    "This browser's storage is nearly full, so earlier versions of other scripts were removed.";

/// For as long as the subscriptions last. `on_new_entry` is called when a work is first stored.
pub fn keep_stored(store: &Store, keeper: Keeper, on_new_entry: fn()) -> [Subscription; 3] {
    store.dispatch(WorkspaceAction::Add(keeper.reopen_others()));
    let for_view = keeper.local();
    let for_language = keeper.local();
    let keeper = RefCell::new(keeper);
    let requests = Cell::new(0);
    let owner = store.clone();
    let keep = move |state: &State| {
        let (request, count) = state.saving.request;
        if requests.replace(count) != count {
            keeper.borrow_mut().take_request(request, &state.workspace);
        }
        let outcome = keeper.borrow_mut().keep(&state.workspace);
        if outcome.has_new_entry {
            on_new_entry();
        }
        let before = &state.saving.report;
        if outcome.report.status == SaveStatus::Failed && outcome.report != *before {
            owner.dispatch(Action::notify(CANNOT_STORE));
        } else if outcome.has_evicted {
            owner.dispatch(Action::notify(EVICTED));
        } else if outcome.report.unsaved.is_empty()
            && state.overlays.notice == Some(CANNOT_STORE.into())
        {
            owner.dispatch(OverlayAction::Dismiss);
        }
        if outcome.report != *before {
            owner.dispatch(SavingAction::Report(outcome.report));
        }
        for (index, name) in outcome.renamed {
            owner.dispatch(WorkspaceAction::Rename(index, name));
        }
    };
    [
        store.watch(|state| (state.workspace.clone(), state.saving.request), keep),
        store.subscribe(
            |state| state.preferences.own_view,
            Box::new(move |state| save_view(&*for_view, state.preferences.own_view)),
        ),
        store.subscribe(
            |state| state.preferences.language,
            Box::new(move |state| save_language(&*for_language, state.preferences.language)),
        ),
    ]
}
