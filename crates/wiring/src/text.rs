//! How likely one character code is after another, on the displays that people make.
//!
//! It does not recognise words in other scripts than Latin: all of the ROM's upper half is alike to
//! it.

/// The weight that every letter has at least: units and abbreviations follow no rule.
const ANY_LETTER: f32 = 0.01;
/// How often a letter or a digit is followed by the next code, as in a test pattern.
const COUNTING_SHARE: f32 = 0.05;
/// How often any other code is repeated, as in a bar or a rule.
const REPEATING_SHARE: f32 = 0.1;

/// The chance of each of the six rows that most glyphs are drawn with, and of each of the others.
const COMMON_ROW: f32 = 0.06;
const OTHER_ROW: f32 = 0.34 / 26.0;
/// What is left goes to a row that repeats, and to text that strays into CGRAM.
const REPEATED_ROW: f32 = 0.2;
const STRAY_TEXT: f32 = 0.1;

/// The last rows of the two tables.
const START_OF_A_WORD: usize = 26;
const AFTER_AN_INSTRUCTION: usize = 8;

/// How many bits rarer each letter is than the commonest after the row's letter. Counted in the
/// 6,500 words of some technical English.
const LETTER_PAIRS: [&[u8; 26]; 27] = [
    b"72127536274021727010345637", // a
    b"16450888138056248225168838", // b
    b"18371881282277077351278857", // c
    b"37740969179488389537367959", // d
    b"25103345577220634002634257", // e
    b"28771288088388078263288838", // f
    b"27870532188252388135288866", // g
    b"08870888188655188353487858", // h
    b"33233338886330147322838684", // i
    b"29990999999999199949099999", // j
    b"36990969197573659529496999", // k
    b"16630578087168158733356718", // l
    b"03870778188636218738378868", // m
    b"26211406274454268610437846", // n
    b"54335446474320328132233767", // o
    b"08850663287167118032287848", // p
    b"99999999999999999979099999", // q
    b"16440547185433258323456838", // r
    b"38270572184357227710185848", // s
    b"18470681088476268223385838", // t
    b"11232427276110427000677676", // u
    b"29980999299999489979999999", // v
    b"06860880088382188128883888", // w
    b"28181884088888808660888858", // x
    b"32371757077211007201772777", // y
    b"29990999199699599999995945", // z
    b"01011122144112104101232645", // the start of a word
];

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Upper,
    Lower,
    Digit,
    Space,
    Punctuation,
    Glyph,
    /// The ROM's upper half.
    High,
    Control,
}

/// In thousandths, each class after each class, and last after an instruction. These are estimates.
const CLASS_PAIRS: [[u16; 8]; 9] = [
    [300, 480, 30, 100, 65, 5, 18, 2],
    [10, 760, 15, 140, 55, 5, 13, 2],
    [40, 50, 450, 170, 230, 10, 48, 2],
    [200, 270, 170, 280, 40, 20, 18, 2],
    [80, 80, 330, 300, 170, 20, 18, 2],
    [80, 40, 60, 250, 30, 500, 35, 5],
    [100, 200, 40, 120, 30, 20, 485, 5],
    [100, 100, 100, 100, 100, 100, 100, 300],
    [500, 100, 140, 120, 40, 50, 40, 10],
];

fn class(code: u8) -> Class {
    match code {
        b'A'..=b'Z' => Class::Upper,
        b'a'..=b'z' => Class::Lower,
        b'0'..=b'9' => Class::Digit,
        b' ' => Class::Space,
        b'!'..=b'~' => Class::Punctuation,
        0..8 => Class::Glyph,
        0x80.. => Class::High,
        _ => Class::Control,
    }
}

/// Against the others of its class.
fn weight(last: Option<u8>, code: u8) -> f32 {
    let letter = |code: u8| code.is_ascii_alphabetic().then(|| usize::from(code & 0x1F) - 1);
    match (letter(code), code) {
        (Some(letter_at), _) => {
            let bits =
                LETTER_PAIRS[last.and_then(letter).unwrap_or(START_OF_A_WORD)][letter_at] - b'0';
            ANY_LETTER + 1.0 / f32::from(1u16 << bits)
        }
        (_, b'0'..=b'2') => 2.0,
        (_, b'.' | b':' | 0xDF | 0xFF) => 14.0,
        (_, b'-' | b'!' | b',' | b'%' | b'/' | b'=') => 5.0,
        _ => 1.0,
    }
}

/// The chance of each code after `last`, or after an instruction.
pub fn chances(last: Option<u8>) -> [f32; 256] {
    let weights: [f32; 256] = std::array::from_fn(|code| weight(last, code as u8));
    let mut totals = [0.0; 8];
    (0..=255).zip(weights).for_each(|(code, weight)| totals[class(code) as usize] += weight);
    let classes = CLASS_PAIRS[last.map_or(AFTER_AN_INSTRUCTION, |code| class(code) as usize)];
    let mut chances: [f32; 256] = std::array::from_fn(|code| {
        let class = class(code as u8) as usize;
        f32::from(classes[class]) / 1000.0 * weights[code] / totals[class]
    });
    let (follower, share) = match last.map(|code| (code, class(code))) {
        Some((code, Class::Upper | Class::Lower | Class::Digit)) => (code + 1, COUNTING_SHARE),
        Some((code, _)) => (code, REPEATING_SHARE),
        None => return chances,
    };
    chances.iter_mut().for_each(|chance| *chance *= 1.0 - share);
    chances[usize::from(follower)] += share;
    chances
}

/// The chance of `row` in CGRAM after `last`.
pub fn row_chance(last: Option<u8>, row: u8, as_text: f32) -> f32 {
    let shape = match row {
        0x00 | 0x1F | 0x04 | 0x0E | 0x0A | 0x11 => COMMON_ROW,
        ..0x20 => OTHER_ROW,
        _ => 0.0,
    };
    shape + if last == Some(row) { REPEATED_ROW } else { 0.0 } + STRAY_TEXT * as_text
}
