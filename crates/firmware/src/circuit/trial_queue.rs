//! The trials of one search, and how far the present one has come.

use crate::conditions::Conditions;
use crate::found::FoundWiring;
use crate::leads::Leads;
use std::collections::VecDeque;

/// What a trial had come to after some of its changes.
pub(super) struct Judgement {
    pub wiring: FoundWiring,
    pub leads: Leads,
    pub changes: usize,
}

#[derive(Default)]
pub(super) struct Trials {
    /// Those of this search, made or waiting.
    pub known: Vec<Conditions>,
    pub waiting: VecDeque<Conditions>,
    pub made: usize,
    /// Of the trial under way.
    pub judgement: Option<Judgement>,
    /// Whether it has been stopped to follow a lead, and may have more to show.
    pub is_put_off: bool,
}
