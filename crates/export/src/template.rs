//! Fills in the drivers in `templates/`.
//!
//! A line `@if NAME` or `@if !NAME` starts a part that ends at `@else` or `@end`. `${NAME}` is
//! replaced; alone on a line, it takes that line's indent, or the line away if it is empty.

pub struct Template<'a> {
    pub flags: &'a [(&'a str, bool)],
    pub values: &'a [(&'a str, String)],
}

impl Template<'_> {
    pub fn fill(&self, template: &str) -> String {
        let mut out = String::new();
        let mut open = Vec::new();
        for line in template.lines() {
            if let Some(condition) = line.strip_prefix("@if ") {
                let name = condition.trim_start_matches('!');
                open.push(self.flags.contains(&(name, true)) != condition.starts_with('!'));
            } else if line == "@else" {
                open.last_mut().into_iter().for_each(|taken| *taken = !*taken);
            } else if line == "@end" {
                open.pop();
            } else if open.iter().all(|&taken| taken) {
                self.line(line, &mut out);
            }
        }
        out
    }

    fn line(&self, line: &str, out: &mut String) {
        let indent = &line[..line.len() - line.trim_start().len()];
        let mut rest = line;
        let mut filled = String::new();
        // One pass, so that the user's text is never searched for names.
        while let Some((before, (name, after))) =
            rest.split_once("${").and_then(|(a, b)| Some((a, b.split_once('}')?)))
        {
            let value =
                self.values.iter().find(|(known, _)| *known == name).map_or("", |(_, value)| value);
            filled.extend([
                before,
                &value
                    .trim_end_matches('\n')
                    .replace('\n', &format!("\n{indent}"))
                    .replace(&format!("\n{indent}\n"), "\n\n"),
            ]);
            rest = after;
        }
        filled.push_str(rest);
        if line.is_empty() || !filled.trim().is_empty() {
            out.extend([&filled, "\n"]);
        }
    }
}
