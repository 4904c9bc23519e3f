//! MicroPython programs of several files, which the editor holds as one text.

/// What a program that runs may import without bringing the file.
const BUILT_IN: &str = "machine time micropython array binascii builtins cmath collections errno gc hashlib heapq io \
    json math os random re struct sys";

/// `web/packages/firmware/python/files.ts` parts the text at these.
fn mark(name: &str) -> String {
    format!("# ---- file: {name} ----")
}

/// The modules that `text` imports, without their packages' insides.
fn imports(text: &str) -> impl Iterator<Item = &str> {
    let modules = text.lines().filter_map(|line| {
        let line = line.split('#').next()?.trim();
        line.strip_prefix("import ").or_else(|| line.strip_prefix("from ")?.split(" import").next())
    });
    modules
        .flat_map(|list| list.split(','))
        .filter_map(|name| name.trim().split([' ', '.', ';']).next())
}

/// The modules that `text` imports, and neither has nor is given.
fn missing(text: &str) -> impl Iterator<Item = &str> {
    let is_built_in =
        |name: &str| BUILT_IN.split(' ').any(|it| it == name || Some(it) == name.strip_prefix('u'));
    imports(text)
        .filter(move |name| !is_built_in(name) && !text.contains(&mark(&format!("{name}.py"))))
}

/// Whether it is for a board, and has all that it needs.
pub fn can_run(text: &str) -> bool {
    imports(text).any(|name| name == "machine") && missing(text).next().is_none()
}

fn module_of(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// Whether `text` imports the file with this name, and lacks it.
pub fn lacks(text: &str, name: &str) -> bool {
    missing(text).any(|module| module == module_of(name))
}

/// `text`, followed by these files, each a name and a text.
pub fn with_files(text: &str, files: &[(String, String)]) -> String {
    let file = |(name, text): &(String, String)| format!("{}\n{}\n", mark(name), text.trim_end());
    let all = Some(format!("{}\n", text.trim_end())).filter(|_| !text.is_empty()).into_iter();
    all.chain(files.iter().map(file)).collect::<Vec<_>>().join("\n")
}

/// Puts the program first: `main.py`, or else a file that no other imports.
pub fn put_in_order(files: &mut [(String, String)]) {
    let imported: Vec<String> =
        files.iter().flat_map(|(_, text)| imports(text).map(Into::into)).collect();
    let rank = |name: &str| {
        (name != "main.py", imported.iter().any(|it| it == module_of(name)), name == "boot.py")
    };
    files.sort_by_key(|(name, _)| rank(name));
}
