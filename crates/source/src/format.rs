//! Numbers and text in fields: C's `printf`, Python's `%` and `format`, and Arduino's `print`.

use crate::value::{SOMETHING, Unit, Value, Width, plain, units};

/// Wider than any display.
const WIDEST: usize = 256;

#[derive(Clone, Copy, Default)]
pub struct Field {
    pub fill: Option<char>,
    /// `<`, `>`, `^`, or `=` for padding after the sign.
    pub align: Option<char>,
    /// What stands before a number that is not negative.
    pub sign: Option<char>,
    pub prefixed: bool,
    pub grouped: bool,
    /// Whether it has an `l`, and whether a `*`.
    pub is_long: bool,
    pub has_star: bool,
    pub width: usize,
    pub precision: Option<usize>,
    /// The letter that ends it.
    pub kind: Option<char>,
}

fn take(rest: &mut &str, among: &str) -> Option<char> {
    let first = rest.chars().next().filter(|&first| among.contains(first))?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

fn take_number(rest: &mut &str) -> usize {
    std::iter::from_fn(|| take(rest, "0123456789")?.to_digit(10))
        .fold(0, |number, digit| WIDEST.min(number * 10 + digit as usize))
}

impl Field {
    /// From what follows the `:` in one of Python's fields.
    pub fn python(format: &[Unit]) -> Option<Self> {
        let text = plain(format);
        let mut field = Self::default();
        let mut rest = text.as_str();
        let mut characters = text.chars();
        if let (Some(fill), Some('<' | '>' | '^' | '=')) = (characters.next(), characters.next()) {
            field.fill = Some(fill);
            rest = &rest[fill.len_utf8()..];
        }
        field.align = take(&mut rest, "<>^=");
        field.sign = take(&mut rest, "+ -").filter(|&sign| sign != '-');
        field.prefixed = take(&mut rest, "#").is_some();
        if take(&mut rest, "0").is_some() {
            field.fill = field.fill.or(Some('0'));
            field.align = field.align.or(Some('='));
        }
        field.width = take_number(&mut rest);
        field.grouped = take(&mut rest, ",").is_some();
        field.precision = take(&mut rest, ".").map(|_| take_number(&mut rest));
        field.kind = take(&mut rest, "sdxXobcfF%");
        rest.is_empty().then_some(field)
    }

    /// Takes what follows a `%`. A `*` takes a number from `values`.
    fn printf(rest: &mut &str, values: &mut dyn Iterator<Item = Value>) -> Self {
        let mut field = Self { align: Some('>'), ..Self::default() };
        while let Some(flag) = take(rest, "-0+ #") {
            match flag {
                '-' => {
                    field.fill = None;
                    field.align = Some('<');
                }
                '0' if field.align == Some('<') => {}
                '0' => {
                    field.fill = Some('0');
                    field.align = Some('=');
                }
                '#' => field.prefixed = true,
                _ => field.sign = Some(flag),
            }
        }
        field.has_star =
            rest.starts_with('*') || rest.trim_start_matches(char::is_numeric).starts_with(".*");
        let mut number = |rest: &mut &str| match take(rest, "*") {
            Some(_) => values.next().and_then(|it| it.byte()).unwrap_or(0).into(),
            None => take_number(rest),
        };
        field.width = number(rest);
        field.precision = take(rest, ".").map(|_| number(rest));
        while let Some(size) = take(rest, "hlzLb") {
            field.is_long |= size == 'l';
        }
        field.kind = take(rest, "sSdiuxXocfFeEgGpr%");
        field
    }

    /// `value`, which is a number or a text.
    pub fn show(mut self, value: &Value) -> Vec<Unit> {
        let (sign, body) = match (value, self.kind) {
            (Value::Text(text), None | Some('s' | 'S' | 'c')) => {
                self.align = self.align.or(Some('<'));
                (String::new(), text[..text.len().min(self.precision.unwrap_or(usize::MAX))].into())
            }
            (&Value::Int(code, _), Some('c')) => (String::new(), vec![code as Unit]),
            _ => match self.number(value) {
                Some((sign, digits)) => (sign, units(&digits)),
                None => {
                    self.fill = self.fill.filter(|&fill| fill != '0');
                    (String::new(), vec![SOMETHING])
                }
            },
        };
        let spare = self.width.saturating_sub(sign.len() + body.len());
        let sign = units(&sign);
        let fill = |count| vec![Unit::from(self.fill.unwrap_or(' ')); count];
        match self.align {
            Some('<') => [sign, body, fill(spare)].concat(),
            Some('^') => [fill(spare / 2), sign, body, fill(spare - spare / 2)].concat(),
            Some('=') => [sign, fill(spare), body].concat(),
            _ => [fill(spare), sign, body].concat(),
        }
    }

    /// What comes before any zeros, and the rest.
    fn number(&self, value: &Value) -> Option<(String, String)> {
        let number = value.float()?;
        let places = self.precision.unwrap_or(6);
        let whole = || value.int().map(i64::unsigned_abs);
        let mut digits = match self.kind {
            Some('f' | 'F') => format!("{:.places$}", number.abs()),
            Some('%') => format!("{:.places$}%", number.abs() * 100.0),
            Some('x') => format!("{:x}", whole()?),
            Some('X') => format!("{:X}", whole()?),
            Some('o') => format!("{:o}", whole()?),
            Some('b') => format!("{:b}", whole()?),
            None if matches!(value, Value::Float(_)) && self.precision.is_none() => {
                shortest(number.abs())?
            }
            None | Some('d' | 'i' | 'u') => {
                format!("{:01$}", whole()?, self.precision.unwrap_or(0))
            }
            _ => return None,
        };
        let mut at = digits.find(['.', '%']).unwrap_or(digits.len());
        while self.grouped && at > 3 {
            at -= 3;
            digits.insert(at, ',');
        }
        let sign = if number < 0.0 { Some('-') } else { self.sign };
        let base = self.kind.filter(|kind| self.prefixed && "xXob".contains(*kind));
        Some((sign.into_iter().chain(base.into_iter().flat_map(|it| ['0', it])).collect(), digits))
    }
}

/// As Python prints it, if MicroPython's seven figures would give the same.
fn shortest(number: f64) -> Option<String> {
    let text = format!("{number:?}");
    let figures = text.trim_matches(['0', '.']).replace('.', "").len();
    (figures <= 7 && number < 1e7 && !text.contains('e')).then_some(text)
}

/// `format` with its `%` fields filled. `convert` makes a value what a field's letter needs.
pub fn printf(
    format: &[Unit],
    values: Vec<Value>,
    convert: &dyn Fn(Value, char) -> Value,
) -> Vec<Unit> {
    let mut values = values.into_iter();
    let mut out = Vec::new();
    let mut rest = format;
    while let Some(at) = rest.iter().position(|&unit| unit == Unit::from('%')) {
        out.extend(&rest[..at]);
        rest = &rest[at + 1..];
        let head = plain(&rest[..rest.len().min(16)]);
        let mut after = head.as_str();
        let field = Field::printf(&mut after, &mut values);
        rest = &rest[head.len() - after.len()..];
        match field.kind {
            Some('%') => out.push('%'.into()),
            Some(kind) => out.extend(field.show(&convert(values.next().unwrap_or_default(), kind))),
            None => out.push(SOMETHING),
        }
    }
    [&out, rest].concat()
}

/// How avr-libc's `printf` differs here from the one that is followed, if it does.
pub fn difference_on_avr(format: &[Unit], values: &[Value]) -> Option<&'static str> {
    let format = plain(format);
    let mut values = values.iter().cloned();
    let mut rest = format.as_str();
    while let Some((_, after)) = rest.split_once('%') {
        rest = after;
        let field = Field::printf(&mut rest, &mut values);
        match field.kind.filter(|&kind| kind != '%').map(|kind| (kind, values.next())) {
            _ if field.has_star => {
                return Some("`printf` is taken to know `*`. On an AVR it stops there.");
            }
            Some(('f' | 'F' | 'e' | 'g', _)) => {
                return Some(
                    "`printf` is taken to know `%f`. On an AVR it writes `?` there: use `dtostrf`.",
                );
            }
            Some((_, Some(Value::Int(_, Width::I32 | Width::U32))))
                if !field.is_long && values.len() > 0 =>
            {
                return Some(
                    "A `long` needs `%l`. Without it, an AVR gets each later field out of step.",
                );
            }
            _ => {}
        }
    }
    None
}

pub enum Piece<'a> {
    Plain(&'a [Unit]),
    Field { value: &'a [Unit], format: &'a [Unit] },
}

/// Splits a text at Python's `{…}` fields. `None` if one does not close.
pub fn pieces(mut rest: &[Unit]) -> Option<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    let is = |unit: &Unit, among: &[u8]| among.iter().any(|&it| Unit::from(it) == *unit);
    while let Some(at) = rest.iter().position(|unit| is(unit, b"{}")) {
        let doubled = rest.get(at + 1) == Some(&rest[at]);
        pieces.push(Piece::Plain(&rest[..at + usize::from(doubled)]));
        rest = &rest[at + 1 + usize::from(doubled)..];
        if doubled {
            continue;
        }
        let mut depth = 0;
        let mut colon = None;
        let end = (0..rest.len()).find(|&at| {
            depth += i32::from(is(&rest[at], b"([{")) - i32::from(is(&rest[at], b")]}"));
            colon = colon.or((depth == 0 && is(&rest[at], b":")).then_some(at));
            depth < 0
        })?;
        let format = &rest[colon.map_or(end, |colon| colon + 1)..end];
        let value = &rest[..colon.unwrap_or(end)];
        let value = value.strip_suffix(&units("!s")[..]).unwrap_or(value);
        pieces.push(Piece::Field { value, format });
        rest = &rest[end + 1..];
    }
    pieces.push(Piece::Plain(rest));
    Some(pieces)
}

/// `number` in `base`, with capital letters.
pub fn in_base(mut number: u64, base: u64) -> String {
    let digits = std::iter::from_fn(|| {
        let digit = char::from_digit((number % base) as u32, 36).filter(|_| number > 0);
        number /= base;
        digit
    });
    let digits: Vec<char> = digits.collect();
    format!("{:0>1}", digits.iter().rev().collect::<String>().to_uppercase())
}

/// What Arduino's `print` writes for a number, with its base or its decimal places.
pub fn arduino(value: &Value, option: Option<&Value>) -> Option<Vec<Unit>> {
    let option = match option {
        Some(option) => Some(option.int()?),
        None => None,
    };
    let text = match (value, option) {
        (&Value::Float(number), _) => arduino_float(number as f32, option.unwrap_or(2) as u8),
        (Value::Int(_, Width::Char), None) | (_, Some(0)) => {
            return Some(vec![value.byte()?.into()]);
        }
        (_, Some(base @ 2..=36)) if base != 10 => {
            in_base((value.int()? as u32).into(), base as u64)
        }
        _ => value.int()?.to_string(),
    };
    Some(units(&text))
}

/// It adds half of the last place and then cuts digits off, in 32 bits on an AVR.
fn arduino_float(number: f32, places: u8) -> String {
    if number.abs() > 4_294_967_040.0 {
        return "ovf".into();
    }
    let rounded = number.abs() + (0..places).fold(0.5, |half, _| half / 10.0);
    let mut text = format!("{}{}", if number < 0.0 { "-" } else { "" }, rounded as u32);
    text.extend((places > 0).then_some('.'));
    let mut rest = rounded.fract();
    for _ in 0..places {
        text += &((rest * 10.0) as u32).to_string();
        rest = (rest * 10.0).fract();
    }
    text
}

/// `value` in one of Python's fields.
pub fn formatted(value: &Value, format: &Value) -> Vec<Unit> {
    let Value::Text(format) = format else { return vec![SOMETHING] };
    let word = |word| Value::text(units(word));
    let value = match value {
        Value::Int(truth, Width::Bool) if format.is_empty() => {
            &word(if *truth == 0 { "False" } else { "True" })
        }
        Value::Nothing => &word("None"),
        _ => value,
    };
    Field::python(format).map_or(vec![SOMETHING], |field| field.show(value))
}
