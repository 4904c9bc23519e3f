//! A list that grows at its end, and whose older items can be shared between its clones.

use std::ops::Index;
use std::sync::{Arc, OnceLock};

pub(crate) const CHUNK_ITEMS: usize = 1024;

/// Until [`Chunks::seal`] is called, it is a plain `Vec`.
#[derive(Clone, Debug)]
pub(crate) struct Chunks<T> {
    /// Each has `CHUNK_ITEMS`.
    sealed: Vec<Arc<[T]>>,
    /// How many items of the first sealed chunk have been dropped.
    dropped: usize,
    tail: Vec<T>,
    /// Every item in one piece, if that has been asked for since the last change.
    joined: OnceLock<Vec<T>>,
}

impl<T: Copy> Chunks<T> {
    pub fn new() -> Self {
        Self { sealed: Vec::new(), dropped: 0, tail: Vec::new(), joined: OnceLock::new() }
    }

    fn sealed_len(&self) -> usize {
        self.sealed.len() * CHUNK_ITEMS - self.dropped
    }

    pub fn len(&self) -> usize {
        self.sealed_len() + self.tail.len()
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        if let Some(in_tail) = index.checked_sub(self.sealed_len()) {
            return self.tail.get(in_tail);
        }
        let position = index + self.dropped;
        Some(&self.sealed[position / CHUNK_ITEMS][position % CHUNK_ITEMS])
    }

    pub fn push(&mut self, item: T) {
        self.joined.take();
        self.tail.push(item);
    }

    /// Moves each full chunk to where a clone will share it.
    pub fn seal(&mut self) {
        while self.tail.len() >= CHUNK_ITEMS {
            self.sealed.push(self.tail.drain(..CHUNK_ITEMS).collect());
        }
    }

    pub fn drop_first(&mut self, count: usize) {
        self.joined.take();
        if let Some(in_tail) = count.checked_sub(self.sealed_len()) {
            self.sealed.clear();
            self.dropped = 0;
            self.tail.drain(..in_tail);
        } else {
            let position = count + self.dropped;
            self.sealed.drain(..position / CHUNK_ITEMS);
            self.dropped = position % CHUNK_ITEMS;
        }
    }

    /// If any chunk is sealed, the first call copies every item.
    #[inline]
    pub fn as_slice(&self) -> &[T] {
        if self.sealed.is_empty() {
            return &self.tail;
        }
        self.joined.get_or_init(|| (0..self.len()).map(|index| self[index]).collect())
    }

    /// As a slice's `partition_point`.
    pub fn partition_point(&self, is_before: impl Fn(&T) -> bool) -> usize {
        let mut low = 0;
        let mut high = self.len();
        while low < high {
            let middle = low.midpoint(high);
            if is_before(&self[middle]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    #[cfg(test)]
    pub fn sealed(&self) -> &[Arc<[T]>] {
        &self.sealed
    }
}

impl<T: Copy> Index<usize> for Chunks<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        self.get(index).expect("the index is in the list")
    }
}
