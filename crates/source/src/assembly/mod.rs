//! Assembly for any small processor. Only a constant load followed by a call is read.

mod flow;
mod lines;
mod number;

pub use flow::run;
