//! Source code as a script.

use lcdlab_source::{Language, Translation};
use lcdlab_wasm_messages::{Problem, Response, Translated};

pub fn translate(text: &str, ending: &str, setup: &str) -> Result<Response, String> {
    let language = Language::of_file(&format!(".{ending}")).ok_or("There is no such language.")?;
    Ok(Response::Source(match Translation::new(text, language, setup) {
        Ok(translation) => Translated {
            script: Some(translation.script().into()),
            lines: translation.places().map(|place| place.map(|it| it.line)).collect(),
            problems: translation.run().diagnostics().iter().map(Problem::from).collect(),
        },
        Err(refusal) => {
            Translated { script: None, lines: Vec::new(), problems: vec![Problem::from(&*refusal)] }
        }
    }))
}
