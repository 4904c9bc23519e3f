//! `lcdlab mdbook`: a preprocessor that turns `lcd` code blocks into pictures or elements.

use crate::input::Input;
use crate::messages;
use crate::verdict::Failure;
use lcdlab_render::{Block, escape};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use serde_json::Value;

/// Where a book's `element` setting does not say otherwise.
const ELEMENT: &str = "embed/lcd-display.js";

/// Takes mdBook's `[context, book]`, and gives the book; `None` if a script in it has an error.
pub fn preprocess(request: &str) -> Result<Option<String>, Failure> {
    let (context, mut book): (Value, Value) = serde_json::from_str(request).map_err(|error| {
        format!("this command is for mdBook to run, and its input is no book: {error}")
    })?;
    let element = context["config"]["preprocessor"]["lcd"]["element"].as_str().unwrap_or(ELEMENT);
    Ok(visit(&mut book, element)?.then(|| book.to_string()))
}

/// Chapters are found by their shape, which is the same in mdBook 0.4 and 0.5.
fn visit(value: &mut Value, element: &str) -> Result<bool, Failure> {
    let mut sound = true;
    if let Some(chapter) = value.get_mut("Chapter")
        && let Some(content) = chapter["content"].as_str()
    {
        let name = chapter["source_path"].as_str().or(chapter["name"].as_str()).unwrap_or_default();
        let (mut text, is_live) = replace_blocks(name, content, &mut sound)?;
        if is_live {
            text += &script_tag(element, chapter["path"].as_str().unwrap_or_default());
        }
        chapter["content"] = text.into();
    }
    let children: Vec<&mut Value> = match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(fields) => fields.values_mut().collect(),
        _ => Vec::new(),
    };
    children.into_iter().try_fold(sound, |sound, child| Ok(visit(child, element)? && sound))
}

/// A relative `element` is from the book's root, however deep the chapter at `path` is.
fn script_tag(element: &str, path: &str) -> String {
    let is_relative = !element.starts_with('/') && !element.contains("://");
    let up = "../".repeat(if is_relative { path.matches(['/', '\\']).count() } else { 0 });
    format!("\n\n<script type=\"module\" src=\"{up}{}\"></script>\n", escape(element))
}

/// The chapter, and whether it now has an element.
fn replace_blocks(name: &str, markdown: &str, sound: &mut bool) -> Result<(String, bool), Failure> {
    let mut out = String::new();
    let mut copied = 0;
    let mut is_live = false;
    let mut events = Parser::new_ext(markdown, Options::ENABLE_FOOTNOTES).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let Some(block) = Block::new(&info) else { continue };
        // Blank lines first, so that messages give the chapter's own line numbers.
        let mut text = "\n".repeat(1 + markdown[..range.start].matches('\n').count());
        for (event, _) in
            events.by_ref().take_while(|(event, _)| *event != Event::End(TagEnd::CodeBlock))
        {
            if let Event::Text(part) = event {
                text += &part;
            }
        }
        if text.trim_start().starts_with("{{#include") {
            return Err(format!(
                "{name}: an `lcd` block has `{{{{#include}}}}`, so [preprocessor.lcd] needs `after \
                 = [\"links\"]`"
            ));
        }
        let input = Input::of_text(name.into(), text, None);
        let run = input.run();
        let complaints = block.complaints(&run);
        messages::diagnostics(&input, &complaints);
        *sound &= !complaints.iter().any(|it| block.fails_on(it));
        is_live |= block.is_live();

        // What a list or a quotation puts at the start of each line.
        let line_start = markdown[..range.start].rfind('\n').map_or(0, |end| end + 1);
        let lead: String = markdown[line_start..range.start]
            .chars()
            .map(|c| if c == '>' || c == '\t' { c } else { ' ' })
            .collect();
        out += &markdown[copied..range.start];
        if block.keeps_source() {
            out += &format!("{}\n{lead}\n{lead}", markdown[range.clone()].trim_end());
        }
        let html = block.html(input.text(), &run).map_err(|reason| format!("{name}: {reason}"))?;
        out += &format!("{html}\n{lead}");
        copied = range.end;
    }
    Ok((out + &markdown[copied..], is_live))
}
