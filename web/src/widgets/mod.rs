//! Parts that more than one feature uses.

mod bits;
mod choices;
mod copy_button;
mod dialog;
mod dots;
mod history;
mod icon;
mod local_state;
mod memo;
mod module_view;
mod notice;
mod pattern;
mod placement;
mod prose;
mod rom_chart;
mod roving;
mod switch;
mod tabs;

pub use bits::BitFields;
pub use choices::{Menu, Picker, Segments};
pub use copy_button::CopyButton;
pub use dialog::{Dialog, DialogButton};
pub use dots::use_dots;
pub use history::History;
pub use icon::{Icon, IconButton};
pub use local_state::{set, store_in, update};
pub use memo::memo;
pub use module_view::ModuleView;
pub use notice::Notice;
pub use pattern::pattern;
pub use placement::placed;
pub use prose::prose;
pub use rom_chart::{RomChart, character_name};
pub use roving::roving_keys;
pub use switch::Switch;
pub use tabs::{Tab, Tabs};
