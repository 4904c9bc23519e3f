//! What a recording does not say, guessed from its traffic: which channel is on which pin
//! ([`find`]), the module's size ([`SizeClues`]), its [`backpack`], and its state at the start
//! ([`Opening`]). It has no messages: its callers tell the user.
//!
//! Each reading of the channels is scored in bits: how much likelier its bytes are from a display's
//! driver than from lines that toggle by chance. Noise passes `n` bits in at most one reading of
//! 2ⁿ, so a reading counts only if it has more bits than it took to choose it.
//!
//! ```
//! use lcdlab_core::Pin;
//! use lcdlab_wiring::{Clues, Verdict, find};
//!
//! // Data on channels 0 to 7, RS on 8 and E on 9.
//! let instructions = [0x38, 0x08, 0x01, 0x06, 0x0C, 0xC0];
//! let text = "The kettle is ready now".bytes().map(|code| 0x100 | u64::from(code));
//! let strobe = |lines| [lines, lines | 0x200, lines];
//! let levels: Vec<u64> = instructions.into_iter().chain(text).flat_map(strobe).collect();
//!
//! let Verdict::Found(mapping) = find(&levels, &Clues::default()) else { panic!() };
//! assert!(mapping.contains(&(Pin::Rs, 8)) && mapping.contains(&(Pin::Db(3), 3)));
//! ```

mod backpack;
mod beam;
mod clues;
mod distinct;
mod fault;
mod fault_search;
mod graphic;
pub mod i2c;
mod instructions;
mod opening;
mod order;
mod ranking;
mod reading;
mod reads;
mod scorer;
mod search;
mod second;
mod selects;
mod size;
mod soundness;
mod strobes;
mod text;
mod two_wire;
mod verdict;

pub use backpack::{backpack, unanswered};
pub use clues::{Clues, Mapping};
pub use fault::DriverFault;
pub use fault_search::driver_fault;
pub use opening::Opening;
pub use selects::{has_three_selects, selects_are_active_high};
pub use size::{Size, SizeClues};
pub use two_wire::i2c_lines;
pub use verdict::{Verdict, find};
