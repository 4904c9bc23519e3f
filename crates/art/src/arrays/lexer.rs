//! Just enough of C, Rust and Python to see their lists of numbers.

/// Deeper than any real array, and shallow enough for the stack.
const MAX_DEPTH: usize = 32;

#[derive(Debug)]
pub enum Item<'a> {
    Word(&'a str),
    /// What stands between the quotes, and whether a `b` came before them.
    Text(&'a str, bool),
    Mark(char),
    /// Its opening bracket, and its contents.
    Group(char, Vec<Token<'a>>),
}

#[derive(Debug)]
pub struct Token<'a> {
    pub item: Item<'a>,
    pub line: usize,
}

/// A bracket that is never closed ends with the text, as in a paste that was cut short.
pub fn tokens(source: &str) -> Result<Vec<Token<'_>>, String> {
    let mut rest = source;
    let mut line = 1;
    let mut open = Vec::<(char, usize, Vec<Token>)>::new();
    let mut current = Vec::new();
    loop {
        let Some(first) = rest.chars().next() else {
            let Some((bracket, line, outer)) = open.pop() else { return Ok(current) };
            let inner = std::mem::replace(&mut current, outer);
            current.push(Token { item: Item::Group(bracket, inner), line });
            continue;
        };
        let until = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| at + 1 + end.len());
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let quote = rest
            .strip_prefix('b')
            .unwrap_or(rest)
            .chars()
            .next()
            .filter(|c| matches!(c, '"' | '\''));
        let text = quote.and_then(|quote| quoted(rest, quote));
        let (length, item) = match first {
            '/' if rest.starts_with("/*") => (until("*/"), None),
            '/' if rest.starts_with("//") => (until("\n"), None),
            '#' => (until("\n"), None),
            '(' | '[' | '{' if open.len() == MAX_DEPTH => {
                return Err(format!("Line {line}: the brackets nest too deeply."));
            }
            '(' | '[' | '{' => {
                open.push((first, line, std::mem::take(&mut current)));
                (1, None)
            }
            ')' | ']' | '}' => {
                if let Some((bracket, line, outer)) = open.pop() {
                    let inner = std::mem::replace(&mut current, outer);
                    current.push(Token { item: Item::Group(bracket, inner), line });
                }
                (1, None)
            }
            _ if text.is_some() => text.map_or((1, None), |(length, item)| (length, Some(item))),
            _ if is_word(first) => {
                let length = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
                (length, Some(Item::Word(&rest[..length])))
            }
            _ => (
                first.len_utf8(),
                (!first.is_whitespace() && first != '\u{FEFF}').then_some(Item::Mark(first)),
            ),
        };
        current.extend(item.map(|item| Token { item, line }));
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
}

/// The string that starts `rest`, if it closes on its line.
fn quoted(rest: &str, quote: char) -> Option<(usize, Item<'_>)> {
    let start = usize::from(rest.starts_with('b')) + 1;
    let mut escaped = false;
    let length = rest[start..].find(|c| {
        let ends = c == '\n' || c == quote && !escaped;
        escaped = c == '\\' && !escaped;
        ends
    })?;
    let end = start + length;
    rest[end..].starts_with(quote).then(|| (end + 1, Item::Text(&rest[start..end], start == 2)))
}
