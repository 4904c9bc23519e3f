//! The parts of the page around the module and its panes.

mod bits;
mod console;
mod controls;
mod dialog;
mod editor;
mod export;
mod finishing;
mod header;
mod help;
mod icon;
mod memo;
mod notice;
mod open;
mod problems;
mod share;
mod tabs;
mod timeline;

pub use bits::BitFields;
pub use console::Console;
pub use controls::{CopyButton, Menu, Picker, Segments, Switch, roving_keys};
pub use dialog::{Dialog, DialogButton};
pub use editor::{Editor, History};
pub use header::Header;
pub use icon::{Icon, IconButton, pattern};
pub use memo::memo;
pub use notice::Notice;
pub use problems::{Problems, prose};
pub use tabs::{Tab, Tabs};
pub use timeline::Timeline;
