//! `no_std` Rust, on embedded-hal 1.0.

use crate::dialect::{Dialect, Type, indented, quoted};

pub struct Rust;

impl Dialect for Rust {
    fn template(&self, graphic: bool) -> &'static str {
        if graphic {
            include_str!("../templates/ks0108.rs.in")
        } else {
            include_str!("../templates/hd44780.rs.in")
        }
    }

    fn setters_template(&self) -> &'static str {
        include_str!("../templates/setters.rs.in")
    }

    fn function(&self, name: &str, parameters: &[(&str, Type)], body: &str) -> String {
        let declare = |&(name, kind): &(&str, Type)| {
            format!(", {name}: {}", ["impl AsRef<[u8]>", "i32", "u8"][kind as usize])
        };
        let name = name.to_ascii_lowercase();
        let list = parameters.iter().map(declare).collect::<String>();
        format!(
            "pub fn {name}(&mut self{list}) -> Result<(), P::Error> {{\n{}    Ok(())\n}}\n",
            indented(body)
        )
    }

    fn own_call(&self, function: &str, arguments: &str) -> String {
        self.call(&function.to_ascii_lowercase(), arguments)
    }

    fn define(&self, name: &str, value: &str, byte: bool) -> String {
        format!("pub const {name}: {} = {value};", if byte { "u8" } else { "u32" })
    }

    fn table(&self, name: &str, length: usize) -> [String; 2] {
        [format!("pub const {name}: [u8; {length}] = ["), "];".into()]
    }

    fn call(&self, function: &str, arguments: &str) -> String {
        match function {
            "delay_us" | "delay_ms" => format!("self.delay.{function}({arguments});"),
            "select" => format!("self.select({arguments});"),
            "print" => format!("self.write({arguments})?;"),
            _ => format!("self.{function}({arguments})?;"),
        }
    }

    fn draw(&self, function: &str, arguments: &str) -> String {
        format!("self.{function}({arguments});")
    }

    fn reference(&self, name: &str) -> String {
        format!("&{name}")
    }

    fn table_arguments(&self, name: &str) -> String {
        self.reference(name)
    }

    fn list_arguments(&self, list: &str, _: usize) -> String {
        format!("&[{list}]")
    }

    fn string(&self, codes: &[u8]) -> String {
        format!("b{}", quoted(codes, |_, _| None))
    }

    fn comment(&self, text: &str) -> String {
        format!("// {text}").trim_end().into()
    }

    fn repeat(&self, count: usize, _: usize) -> [String; 2] {
        [format!("for _ in 0..{count} {{"), "}".into()]
    }
}
