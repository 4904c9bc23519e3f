//! A number, in any of the forms that Saleae's software shows it in.

/// How to take a number that does not say.
#[derive(Clone, Copy, PartialEq)]
pub enum Radix {
    Binary,
    Decimal,
    Hexadecimal,
    /// A character stands for its code.
    Ascii,
}

impl Radix {
    /// From a column's title, or else from its first cells.
    pub fn of<'a>(title: &str, mut cells: impl Iterator<Item = &'a str>) -> Self {
        let named = [
            ("ascii", Self::Ascii),
            ("hex", Self::Hexadecimal),
            ("bin", Self::Binary),
            ("dec", Self::Decimal),
        ];
        let is_text = |cell: &str| {
            cell.starts_with(['\'', '\\']) || cell.len() == 1 && cell.parse::<u8>().is_err()
        };
        match named.into_iter().find(|(name, _)| title.contains(name)) {
            Some((_, radix)) => radix,
            None if cells.any(is_text) => Self::Ascii,
            None => Self::Decimal,
        }
    }

    pub fn read(self, cell: &str) -> Option<u64> {
        // "ASCII & Hex" has both, as in `N (0x4E)`.
        let cell = cell
            .rsplit_once("(0")
            .and_then(|(shown, _)| cell[shown.len() + 1..].strip_suffix(')'))
            .unwrap_or(cell);
        let digits =
            |digits: &str, radix| u64::from_str_radix(&digits.replace(' ', ""), radix).ok();
        let inner =
            cell.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(cell);
        match (inner.as_bytes(), self) {
            ([b'0' | b'\\', b'x' | b'X', _, ..], _) => digits(&inner[2..], 16),
            (_, Self::Hexadecimal) => digits(inner, 16),
            ([b'0', b'b', _, ..], _) => digits(&inner[2..], 2),
            (_, Self::Binary) => digits(inner, 2),
            ([b'\\', letter], _) => [(b'0', 0), (b't', 9), (b'n', 10), (b'r', 13), (b'\\', 92)]
                .into_iter()
                .find(|it| it.0 == *letter)
                .map(|it| it.1),
            (b"COMMA", _) => Some(44),
            // A code that has no character is in decimal, between quotes.
            (&[code], Self::Ascii) if inner == cell || !code.is_ascii_digit() => Some(code.into()),
            _ => digits(inner, 10),
        }
    }
}
