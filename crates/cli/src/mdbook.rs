//! `lcdlab mdbook`: a preprocessor that turns `lcd` code blocks into pictures.

use crate::arguments::PictureOptions;
use crate::input::Input;
use crate::verdict::{Failure, is_sound};
use crate::{messages, render};
use base64::prelude::{BASE64_STANDARD, Engine};
use lcdlab_diagnosis::explain;
use lcdlab_render::escape;
use lcdlab_script::Severity;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use serde_json::Value;

/// Takes mdBook's `[context, book]`, and gives the book; `None` if a script in it has an error.
pub fn preprocess(request: &str) -> Result<Option<String>, Failure> {
    let (_, mut book): (Value, Value) = serde_json::from_str(request).map_err(|error| {
        format!("this command is for mdBook to run, and its input is no book: {error}")
    })?;
    Ok(visit(&mut book)?.then(|| book.to_string()))
}

/// Chapters are found by their shape, which is the same in mdBook 0.4 and 0.5.
fn visit(value: &mut Value) -> Result<bool, Failure> {
    let mut sound = true;
    if let Some(chapter) = value.get_mut("Chapter")
        && let Some(content) = chapter["content"].as_str()
    {
        let name = chapter["source_path"].as_str().or(chapter["name"].as_str()).unwrap_or_default();
        chapter["content"] = replace_blocks(name, content, &mut sound)?.into();
    }
    let children: Vec<&mut Value> = match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(fields) => fields.values_mut().collect(),
        _ => Vec::new(),
    };
    children.into_iter().try_fold(sound, |sound, child| Ok(visit(child)? && sound))
}

fn replace_blocks(name: &str, markdown: &str, sound: &mut bool) -> Result<String, Failure> {
    let (mut out, mut copied) = (String::new(), 0);
    let mut events = Parser::new_ext(markdown, Options::ENABLE_FOOTNOTES).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let words: Vec<&str> = info.split([',', ' ']).filter(|word| !word.is_empty()).collect();
        if !words.first().is_some_and(|first| first.eq_ignore_ascii_case("lcd"))
            || words.contains(&"ignore")
        {
            continue;
        }
        // Blank lines first, so that messages give the chapter's own line numbers.
        let mut text = "\n".repeat(1 + markdown[..range.start].matches('\n').count());
        for (event, _) in
            events.by_ref().take_while(|(event, _)| *event != Event::End(TagEnd::CodeBlock))
        {
            if let Event::Text(part) = event {
                text += &part;
            }
        }
        let input = Input::of_text(name.into(), text, None);
        let run = input.run();
        let worth_saying: Vec<_> = run
            .diagnostics()
            .iter()
            .filter(|found| found.severity() != Severity::Note)
            .cloned()
            .collect();
        messages::diagnostics(&input, &worth_saying);
        *sound &= is_sound(&run, words.contains(&"strict"));

        let svg = render::svg(
            &run,
            &PictureOptions { glass: words.contains(&"glass"), still: words.contains(&"still") },
        )?;
        let alt = escape(&explain::glass(run.end().lcd())).replace('\n', " / ");
        // On one line, so that it stays inside a list or a quotation; `lead` is what those put first.
        let line_start = markdown[..range.start].rfind('\n').map_or(0, |end| end + 1);
        let lead: String = markdown[line_start..range.start]
            .chars()
            .map(|c| if c == '>' || c == '\t' { c } else { ' ' })
            .collect();
        out += &markdown[copied..range.start];
        if words.contains(&"source") {
            out += &format!("{}\n{lead}\n{lead}", markdown[range.clone()].trim_end());
        }
        out += &format!(
            "<p><img class=\"lcd\" alt=\"{alt}\" src=\"data:image/svg+xml;base64,{}\"></p>\n{lead}",
            BASE64_STANDARD.encode(svg)
        );
        copied = range.end;
    }
    Ok(out + &markdown[copied..])
}
