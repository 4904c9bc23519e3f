//! What it tells when data lines are on neighbouring channels, as the bits of a port are.
//!
//! It does not recognise eight lines in more than two runs, or in runs that go opposite ways. A crossed
//! pair in such a run is taken to be straight, unless the traffic speaks against that. Four lines are too
//! often in order by chance, so for them it only breaks a tie.

/// The bits for eight lines in order. Most buses are wired so, and fewer than one shuffle in 1,000 is.
const IN_ORDER_BITS: f32 = 8.0;
/// The bits for each line that follows the one before. They only break a tie.
const NEIGHBOUR_BITS: f32 = 0.05;
/// A bus may be split between two ports, with at least two lines on each.
const MAX_RUNS: usize = 2;
const MIN_RUN: usize = 2;
/// From one data line's channel to the next one's.
const STEPS: [isize; 2] = [-1, 1];

fn runs(data: &[usize], step: isize) -> impl Iterator<Item = &[usize]> {
    data.chunk_by(move |&line, &next| line.wrapping_add_signed(step) == next)
}

/// If `data` is eight lines in order, how many runs of channels they are on.
pub fn run_count(data: &[usize]) -> Option<usize> {
    let count = |step| {
        let count = runs(data, step).count();
        (count <= MAX_RUNS && runs(data, step).all(|run| run.len() >= MIN_RUN)).then_some(count)
    };
    STEPS.into_iter().find_map(count).filter(|_| data.len() == 8)
}

/// The orders of eight lines that go on from the first of `data`, down the channels and up them.
pub fn straightened(data: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    let run = |step| (0..8).map(|at| data[0].checked_add_signed(at * step)).collect();
    STEPS.into_iter().filter(|_| data.len() == 8).filter_map(run)
}

/// The bits by which this order of lines is likelier than a shuffled one.
pub fn bits(data: &[usize]) -> f32 {
    let [down, up] = STEPS.map(|step| data.len() - runs(data, step).count());
    let whole = if run_count(data).is_some() { IN_ORDER_BITS } else { 0.0 };
    whole + down.max(up) as f32 * NEIGHBOUR_BITS
}
