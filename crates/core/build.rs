//! Turns `roms/*.txt` into tables, and works out the little Unicode data that they need.

use std::error::Error;
use std::fmt::Write;
use std::{env, fs, path::Path};
use unicode_normalization::char::{compose, decompose_canonical};

const ROMS: [&str; 5] = ["a00", "a00-hd44780u", "a02", "european", "cyrillic"];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=roms");
    let out = env::var("OUT_DIR")?;
    for name in ROMS {
        let chart = fs::read_to_string(format!("roms/{name}.txt"))?;
        fs::write(Path::new(&out).join(format!("{name}.rs")), table(&chart)?)?;
    }
    Ok(fs::write(Path::new(&out).join("unicode.rs"), unicode()?)?)
}

fn table(chart: &str) -> Result<String> {
    let mut rows = Vec::new();
    let mut descenders = Vec::new();
    let mut labels = String::new();
    let mut aliases = String::new();
    let mut alias_codes = Vec::new();
    for line in chart.lines().filter(|line| !line.starts_with('#')) {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let code = u8::from_str_radix(fields[0], 16)?;
        assert_eq!(usize::from(code), rows.len() + 0x10, "codes must run from 10 without a gap");
        let mut names = fields[1]
            .split(',')
            .filter_map(|name| char::from_u32(u32::from_str_radix(name.get(2..)?, 16).ok()?));
        labels.push(names.next().unwrap_or(char::REPLACEMENT_CHARACTER));
        for alias in names {
            aliases.push(alias);
            alias_codes.push(code);
        }
        let mut dots = Vec::new();
        for row in &fields[2..] {
            dots.push(u8::from_str_radix(row, 16)?);
        }
        if let [ninth, tenth] = dots[8..] {
            descenders.push([code, ninth, tenth]);
        }
        rows.push(dots[..8].to_vec());
    }
    Ok(format!(
        "Table {{ rows: {rows:?}, descenders: &{descenders:?}, labels: \"{}\", \
         aliases: \"{}\", alias_codes: &{alias_codes:?} }}",
        labels.escape_unicode(),
        aliases.escape_unicode(),
    ))
}

fn unicode() -> Result<String> {
    let accented = ['À'..='ſ', 'Ș'..='ț', 'Ά'..='ώ', 'Ѐ'..='џ', '≠'..='≠'];
    let mut source = String::new();
    for (name, ranges) in [("ACCENTED", &accented[..]), ("VOICED_KANA", &['ガ'..='ヺ'])] {
        let mut whole = String::new();
        let mut bases = String::new();
        let mut marks = String::new();
        for character in ranges.iter().cloned().flatten() {
            let mut parts = Vec::new();
            decompose_canonical(character, |part| parts.push(part));
            if let [base, mark] = parts[..]
                && compose(base, mark) == Some(character)
            {
                whole.push(character);
                bases.push(base);
                marks.push(mark);
            }
        }
        let [whole, bases, marks] = [&whole, &bases, &marks].map(|text| text.escape_unicode());
        writeln!(
            source,
            "const {name}: Pairs = Pairs {{ whole: \"{whole}\", bases: \"{bases}\", marks: \"{marks}\" }};"
        )?;
    }
    Ok(source)
}
