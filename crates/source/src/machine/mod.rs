//! Follows a program as far as its values are known, and collects what it sends to the display.

mod branches;
mod c_library;
mod calls;
mod declarations;
mod expressions;
mod home_made;
mod library_calls;
mod loops;
mod operands;
mod python_library;
mod start;
mod state;
mod statements;
mod text_methods;
mod variables;

pub use start::run;
