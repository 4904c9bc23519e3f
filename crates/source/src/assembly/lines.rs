//! Lines as labels, constants and instructions.

use crate::scanner::{DOUBLE_QUOTES, SINGLE_QUOTES, is_word_part};
use lcdlab_script::Span;
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Load,
    Call,
    Jump,
    /// A jump that has a condition.
    Branch,
    /// Passes over the next instruction, on a condition.
    Skip,
    Return,
    /// Leaves the registers as they are.
    Harmless,
    Other,
}

const OPERATIONS: [(Operation, &str); 8] = [
    (Operation::Load, "mov movs movlw ldi ld lda ldaa ldab mvi li ldr move.b mov.b"),
    (Operation::Call, "call acall lcall rcall jsr bsr bl jal"),
    (Operation::Jump, "jmp sjmp ajmp ljmp rjmp goto bra b jp jr"),
    (
        Operation::Branch,
        "jz jnz jc jnc jb jnb jbc je jne djnz cjne loop beq bne bcc bcs bpl bmi bz bnz bc bnc breq \
         brne brcc brcs brlo brsh brlt brge",
    ),
    (Operation::Skip, "btfss btfsc decfsz incfsz sbis sbic sbrs sbrc cpse"),
    (Operation::Return, "ret rts return retlw reti retfie rti bx"),
    (
        Operation::Harmless,
        "nop movwf sta staa sts out setb bsf bcf sbi cbi push pha banksel pagesel",
    ),
    (
        Operation::Other,
        "clr clrf clrw movf movc movx inc dec add anl orl swap swapf org end db dw dt pop pla lpm",
    ),
];

fn operation(word: &str) -> Option<Operation> {
    let has = |list: &str| list.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    OPERATIONS.iter().find(|(_, list)| has(list)).map(|(operation, _)| *operation)
}

pub struct Instruction<'a> {
    pub span: Span,
    pub operation: Operation,
    pub mnemonic: String,
    pub operands: Vec<&'a str>,
}

#[derive(Default)]
pub struct Listing<'a> {
    pub instructions: Vec<Instruction<'a>>,
    /// In lower case, each with the index of the instruction after it.
    pub labels: HashMap<String, usize>,
    /// In lower case, each with what it stands for.
    pub constants: HashMap<String, &'a str>,
}

/// Splits `text` at the first of `marks` that is outside quotes.
fn split_outside_quotes<'t>(text: &'t str, marks: &[&str]) -> (&'t str, Option<&'t str>) {
    let mut quote: Option<&[char]> = None;
    for (at, c) in text.char_indices() {
        match quote {
            Some(closers) => quote = quote.filter(|_| !closers.contains(&c)),
            None if marks.iter().any(|mark| text[at..].starts_with(mark)) => {
                return (&text[..at], Some(&text[at + 1..]));
            }
            None => quote = [DOUBLE_QUOTES, SINGLE_QUOTES].into_iter().find(|it| it.contains(&c)),
        }
    }
    (text, None)
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text
        .split_at(text.find(|c| !is_word_part(c) && !".#@?$".contains(c)).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// Its label, if it has one, and the rest.
fn without_label(code: &str) -> (Option<&str>, &str) {
    let (word, rest) = first_word(code.trim_start());
    match rest.strip_prefix(':') {
        Some(rest) => (Some(word), rest.trim_start()),
        // Microchip's labels need no colon.
        None if operation(word).is_none()
            && !word.is_empty()
            && (operation(first_word(rest).0).is_some()
                || rest.is_empty() && !code.starts_with(char::is_whitespace)) =>
        {
            (Some(word), rest)
        }
        None => (None, code.trim_start()),
    }
}

pub fn read(source: &str) -> Listing<'_> {
    let mut listing = Listing::default();
    let mut start = 0;
    let mut in_macro = false;
    for (line, text) in (1..).zip(source.split('\n')) {
        let code = split_outside_quotes(text, &[";", "//"]).0.trim_end();
        let (label, rest) = without_label(code);
        let span = Span { line, start: start + code.len() - rest.len(), end: start + code.len() };
        start += text.len() + 1;
        let (word, operands) = first_word(rest);
        let mnemonic = word.to_ascii_lowercase();
        let (second, value) = first_word(operands);
        let is = |word: &str, list: &[&str]| {
            list.iter().any(|it| it.eq_ignore_ascii_case(word.trim_start_matches(['.', '#'])))
        };
        in_macro = (in_macro || is(word, &["macro"]) || is(second, &["macro"]))
            && !is(word, &["endm", "endmacro"]);
        let constant = match operands.strip_prefix('=') {
            Some(value) => Some((word, value)),
            None if is(second, &["equ", "set"]) => Some((word, value)),
            None if is(word, &["equ", "set", "define"]) => Some(
                label.map_or((second, value.trim_start_matches(['=', ','])), |it| (it, operands)),
            ),
            None => None,
        };
        if let Some((name, value)) = constant {
            listing.constants.insert(name.to_ascii_lowercase(), value.trim());
        } else if !in_macro {
            listing
                .labels
                .extend(label.map(|it| (it.to_ascii_lowercase(), listing.instructions.len())));
            let mut rest = Some(operands).filter(|it| !it.is_empty());
            let operands = std::iter::from_fn(|| {
                let operand;
                (operand, rest) = split_outside_quotes(rest?, &[","]);
                Some(operand.trim())
            });
            let operands: Vec<_> = operands.collect();
            let operation = operation(word).unwrap_or(Operation::Other);
            // The Z80's jumps have their condition as an operand.
            let operation = if operation == Operation::Jump && operands.len() > 1 {
                Operation::Branch
            } else {
                operation
            };
            listing.instructions.extend((!word.is_empty()).then_some(Instruction {
                span,
                operation,
                mnemonic,
                operands,
            }));
        }
    }
    listing
}
