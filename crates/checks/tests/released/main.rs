//! A program that uses every item of the crates' released API. It must pass unchanged in every
//! later release: add to it, and never edit it.
//!
//! In each file, the constant pins types and signatures, and the tests use what cannot be named.

#![allow(clippy::type_complexity)]

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        const fn check<T: $($bounds)+>() {}
        check::<$type>();
    }};
}

macro_rules! fields {
    ($type:ty { $($field:ident: $kind:ty),+ }) => {
        $(let _: fn(&$type) -> &$kind = |it| &it.$field;)+
    };
}

/// An `open` enum may gain variants; any other must still be matched by these alone.
macro_rules! variants {
    (open $($type:ident)::+: $variants:pat) => {{
        use $($type)::+::*;
        let _ = |it: $($type)::+| matches!(it, $variants);
    }};
    ($($type:ident)::+: $variants:pat) => {{
        use $($type)::+::*;
        let _ = |it: $($type)::+| match it {
            $variants => {}
        };
    }};
}

mod art;
mod capture;
mod core;
mod export;
mod render;
mod script;
