use crate::cases;
use crate::wire::{assert_does_the_same, scratch, succeed};
use lcdlab_export::{Language, export};
use lcdlab_script::Script;
use std::fs;
use std::process::Command;

const MANIFEST: &str = "[package]\nname = 'exported'\nedition = '2021'\n[dependencies]\nembedded-hal = '1'\n[workspace]\n";

/// The expression that wires up whichever pins `code` asks for.
fn construction(module: &str, code: &str) -> String {
    let fields =
        code.lines().filter_map(|line| line.strip_prefix("    pub ")?.strip_suffix(": P,"));
    let fields: String = fields.map(|name| format!("{name}: wire({name:?}), ")).collect();
    format!(
        "exported::{module}::Lcd::new(exported::{module}::Pins {{ {fields}data: data() }}, Clock)"
    )
}

/// One build holds every case: each is a module of a `no_std` library.
#[test]
fn the_rust_passes_clippy_and_does_what_the_script_does() {
    let (folder, sources) = (scratch("rust"), cases::all());
    fs::create_dir_all(folder.join("src")).unwrap();
    let (mut library, mut arms) = (String::from("#![no_std]\n"), String::new());
    for (index, source) in sources.iter().enumerate() {
        let (module, code) =
            (format!("case{index}"), export(&Script::parse(source), Language::Rust).unwrap());
        library += &format!("pub mod {module};\n");
        let lcd = construction(&module, &code);
        arms += &format!(
            "\"{index}\" => {{ let mut lcd = {lcd}; lcd.init().unwrap(); lcd.show().unwrap() }}\n"
        );
        fs::write(folder.join(format!("src/{module}.rs")), code).unwrap();
    }
    let main = format!(
        "{}fn main() {{ match std::env::args().nth(1).unwrap().as_str() {{ {arms} _ => unreachable!() }} }}",
        include_str!("harness/pins.rs.in"),
    );
    for (name, text) in [("Cargo.toml", MANIFEST), ("src/lib.rs", &library), ("src/main.rs", &main)]
    {
        fs::write(folder.join(name), text).unwrap();
    }
    for arguments in ["clippy --offline -- -D warnings", "build --offline"] {
        let mut cargo = Command::new(env!("CARGO"));
        succeed(
            cargo.current_dir(&folder).env("CARGO_TARGET_DIR", "target").args(arguments.split(' ')),
        );
    }
    for (index, source) in sources.iter().enumerate() {
        assert_does_the_same(
            Command::new(folder.join("target/debug/exported")).arg(index.to_string()),
            source,
        );
    }
}
