//! A constant load followed by a call, in several assemblers' spellings.

use super::*;

fn assembly(source: &str) -> Run {
    translate(source, Language::Assembly).run()
}

#[test]
fn constants_are_read_as_each_assembler_reads_them() {
    for source in [
        "TWO EQU 38H\n MOV A,#TWO\n LCALL CMD\n mov a, #12 ; on\n acall cmd\n MOV A,#';'\n ACALL \
         DISP\n MOV A,#65D\n ACALL DISP",
        "  movlw 38\n  call LCD_CMD\n  movlw b'00001100'\n  call LCD_CMD\n  movlw .59\n  call \
         LCD_CHAR\n  movlw a'A'\n  call LCD_CHAR",
        ".equ ON = (1<<3) | 4\n ldi r16, $38\n rcall lcd_command\n ldi r16, ON\n rcall \
         lcd_command\n ldi r16, 0x3B\n rcall lcd_putchar\n ldi r16, 'A'\n rcall lcd_putchar",
        "print_char:\n sta PORTB\n rts\nreset:\n lda #%00111000\n jsr lcd_instruction\n lda #12\n \
         jsr lcd_instruction\n lda #\";\"\n jsr print_char\n lda #'@'+1\n jsr print_char\nloop: \
         jmp loop",
        " LJMP MAIN\nSETUP: MOV A,#38H\n ACALL ONE\n MOV A,#0CH\n ACALL ONE\n RET\n\
         ONE: CLR RS\n MOV P1,A\n RET\nTWO: SETB RS\n MOV P1,A\n RET
         MAIN: ACALL SETUP\n MOV A,#3BH\n ACALL TWO\n MOV A,#41H\n MOV R2,#9\n ACALL TWO\n SJMP $",
    ] {
        assert_eq!(sure(&assembly(source)), ";A", "{source}");
    }
}

#[test]
fn what_is_no_constant_is_named() {
    let start = "MOV A,#38H\nACALL LCD_CMD\nMOV A,#0CH\nACALL LCD_CMD\n";
    for (rest, line, shown) in [
        ("MOV A,30H\nACALL LCD_DATA", 6, "?"),
        ("MOV A,#'0'\nADD A,R1\nACALL LCD_DATA", 7, "?"),
        ("MOV A,#'x'\nMOV P1,A\nLCD_CMD: MOV P1,A\nRET", 6, ""),
        ("AGAIN: MOV A,#'x'\nACALL LCD_DATA\nDJNZ R0,AGAIN", 7, "x"),
    ] {
        let run = assembly(&format!("{start}{rest}"));
        assert!(
            lines(&run, Code::NotTranslated).contains(&line),
            "{rest}: {:?}",
            run.diagnostics()
        );
        assert_eq!(glass(&run), shown);
    }
}
