//! The holder of the state, and the ways in which components read and change it.
//!
//! When the machine is busy, Yew puts off redraws and effects, and input comes first. So the state
//! that a component drew is only for drawing. A handler asks the store for the state as it is then,
//! and what must never lag behind it subscribes.

use super::action::Action;
use super::document::Author;
use super::page::State;
use lcdlab_editing::Scene;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use yew::prelude::*;

type Subscriber = dyn Fn(&State);

struct Shared {
    state: RefCell<Rc<State>>,
    subscribers: RefCell<Vec<Weak<Subscriber>>>,
}

#[derive(Clone)]
pub struct Store(Rc<Shared>);

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Lasts until it is dropped.
pub struct Subscription {
    _subscriber: Rc<Subscriber>,
}

impl Store {
    pub fn new(state: State) -> Self {
        Self(Rc::new(Shared {
            state: RefCell::new(Rc::new(state)),
            subscribers: RefCell::default(),
        }))
    }

    /// The state as it is now.
    pub fn state(&self) -> Rc<State> {
        self.0.state.borrow().clone()
    }

    /// Changes the state, and tells every subscriber before it returns.
    pub fn dispatch(&self, action: Action) {
        let Some(next) = self.state().after(action) else { return };
        self.0.state.replace(Rc::new(next));
        // A copy, since a subscriber may dispatch or subscribe in its turn.
        let subscribers = self.0.subscribers.borrow().clone();
        for subscriber in subscribers.iter().filter_map(Weak::upgrade) {
            subscriber(&self.state());
        }
    }

    /// Calls `subscriber` now, and after each change.
    pub fn subscribe(&self, subscriber: impl Fn(&State) + 'static) -> Subscription {
        subscriber(&self.state());
        self.subscribe_to_changes(Rc::new(subscriber))
    }

    fn subscribe_to_changes(&self, subscriber: Rc<Subscriber>) -> Subscription {
        let mut subscribers = self.0.subscribers.borrow_mut();
        subscribers.retain(|other| other.strong_count() > 0);
        subscribers.push(Rc::downgrade(&subscriber));
        Subscription { _subscriber: subscriber }
    }

    /// A handler that dispatches what `action` makes of the latest state and the event, if anything.
    pub fn on<E, A: Into<Option<Action>>>(
        &self,
        action: impl Fn(&State, E) -> A + 'static,
    ) -> Callback<E> {
        let store = self.clone();
        Callback::from(move |event| {
            if let Some(action) = action(&store.state(), event).into() {
                store.dispatch(action);
            }
        })
    }

    /// Gives the script the text that `change` makes of the scene in view, or says why it cannot.
    pub fn edit_scene(&self, author: Author, change: impl FnOnce(&Scene) -> Option<String>) {
        let action = match self.state().scene() {
            Ok(scene) => {
                change(&scene).map(|text| Action::EditScene(text, author, scene.steps_after()))
            }
            Err(reason) => Some(Action::Notify(Some(reason.into()))),
        };
        action.into_iter().for_each(|action| self.dispatch(action));
    }

    /// A handler that gives the script the text that `change` makes, if it makes any.
    pub fn rewrite<E>(
        &self,
        change: impl Fn(&State, E) -> Option<String> + 'static,
    ) -> Callback<E> {
        self.on(move |state, event| Some(Action::Edit(change(state, event)?, Author::Control)))
    }
}

/// The store, for handlers, and the state to draw. Each change redraws the component.
#[hook]
pub fn use_store() -> (Store, Rc<State>) {
    let store: Store = use_context().expect("App provides the store");
    let redraw = use_force_update();
    use_memo((), |()| store.subscribe_to_changes(Rc::new(move |_| redraw.force_update())));
    let state = store.state();
    (store, state)
}

/// Subscribes the first `subscriber` that it is given, for as long as the component is in the page.
#[hook]
pub fn use_subscription<F: Fn(&State) + 'static>(store: &Store, subscriber: F) {
    use_effect_with(store.clone(), move |store| {
        let subscription = store.subscribe(subscriber);
        move || drop(subscription)
    });
}
