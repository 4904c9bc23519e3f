//! Source code as a script.

use lcdlab_messages::{Place, Problem, Response, Translated};
use lcdlab_script::{Diagnostic, Span};
use lcdlab_source::{Language, Translation};

fn problem(found: &Diagnostic) -> Problem {
    Problem {
        code: found.code.name().into(),
        message: found.message.clone(),
        help: found.help.clone(),
        span: found.span.map(|Span { line, start, end }| Place { line, start, end }),
        step: found.step,
        time: found.time,
        count: found.count,
    }
}

pub fn translate(text: &str, ending: &str, setup: &str) -> Result<Response, String> {
    let language = Language::of_file(&format!(".{ending}")).ok_or("There is no such language.")?;
    Ok(Response::Source(match Translation::new(text, language, setup) {
        Ok(translation) => Translated {
            script: Some(translation.script().into()),
            lines: translation.places().map(|place| place.map(|it| it.line)).collect(),
            problems: translation.run().diagnostics().iter().map(problem).collect(),
        },
        Err(refusal) => {
            Translated { script: None, lines: Vec::new(), problems: vec![problem(&refusal)] }
        }
    }))
}
