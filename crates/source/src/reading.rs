//! Follows a project in its language, and gives what it sends.

use crate::sources::Sources;
use crate::traffic::Traffic;
use crate::{Language, assembly, c, machine, python};
use lcdlab_core::Nanos;
use lcdlab_wiring::Size;

/// What the user has asked for.
#[derive(Clone, Copy)]
pub struct Request {
    /// That of the module, if one is named.
    pub size: Option<Size>,
    /// How long the program is to run on for.
    pub duration: Option<Nanos>,
}

/// # Errors
/// If it is past a limit.
pub fn read(
    sources: &Sources,
    language: Language,
    request: Request,
) -> Result<Traffic, &'static str> {
    let source = &sources.text;
    let _ = request.duration;
    Ok(match language {
        Language::C => machine::run(&c::parse(source)?, source, request.size),
        Language::Python => machine::run(&python::parse(source), source, request.size),
        _ => assembly::run(sources),
    })
}
