//! Programs for each family of processors, run down to the display's pins.

use super::*;
use lcdlab_script::Settings;
use lcdlab_source::SourceFile;

/// `|` stands for the end of a line, so that a short routine fits on one.
fn unfolded(source: &str) -> String {
    source.replace(" | ", "\n ")
}

#[track_caller]
fn assembly(source: &str) -> Run {
    translate(&unfolded(source), Language::Assembly).run()
}

/// Eight wires on P1, and names that say nothing.
const MCS51_DRIVER: &str = "
one: clr P2.0 | sjmp both
two: setb P2.0
both: mov P1,A | setb P2.2 | clr P2.2 | ret
walk: clr A | movc A,@A+DPTR | jz over | acall two | inc DPTR | sjmp walk
over: ret
rest: mov R5,#10
r1x: mov R6,#200
r2x: mov R7,#250 | djnz R7,$ | djnz R6,r2x | djnz R5,r1x | ret";

const MCS51_START: &str = "mov A,#38h | acall one | mov A,#0Ch | acall one | mov A,#1 | acall one";

/// `body` starts on line 7.
#[track_caller]
fn mcs51(body: &str) -> Run {
    assembly(&format!("{MCS51_START}\n{body}\n sjmp $\n{MCS51_DRIVER}"))
}

/// Four wires on PORTD, with the byte in r16.
#[track_caller]
pub fn avr(body: &str) -> Run {
    assembly(&format!(
        ".equ E = 3\n.def byte = r16\n.org 0 | ser byte | out DDRD,byte
         ldi byte,0x33 | rcall one | ldi byte,0x32 | rcall one | ldi byte,0x28 | rcall one
         ldi byte,0x0C | rcall one | ldi byte,1 | rcall one
         {body}
         halt: rjmp halt
         one: clr r18 | rjmp both
         two: ldi r18,1<<PD2
         both: rcall half
         half: mov r17,byte | andi r17,0xF0 | or r17,r18 | out PORTD,r17 | swap byte
         sbi PORTD,E | cbi PORTD,E | ret"
    ))
}

/// Eight wires on PORTB.
#[track_caller]
fn pic(head: &str, body: &str) -> Run {
    assembly(&format!(
        "{head}\n#define SELECT PORTA,0\n cblock 0x20 | count, index | endc | org 0
         banksel TRISB | clrf TRISB | movlw b'11000' | movwf TRISA | banksel PORTB
         movlw 38 | call one | movlw 0C | call one | movlw 1 | call one\n{body}\n goto $\n\
         one bcf SELECT | goto both\ntwo bsf SELECT\n\
         both movwf PORTB | bsf PORTA,RA1 | bcf PORTA,RA1 | return | end"
    ))
}

#[test]
fn constants_are_read_as_each_assembler_reads_them() {
    for source in [
        "TWO EQU 38H\n MOV A,#TWO\n LCALL CMD\n mov a, #12 ; on\n acall cmd\n MOV A,#';'\n ACALL \
         DISP\n MOV A,#65D\n ACALL DISP",
        "  movlw 38\n  call LCD_CMD\n  movlw b'00001100'\n  call LCD_CMD\n  movlw .59\n  call \
         LCD_CHAR\n  movlw a'A'\n  call LCD_CHAR",
        ".equ ON = (1<<3)|4\n ldi r16, $38\n rcall lcd_command\n ldi r16, ON\n rcall \
         lcd_command\n ldi r16, 0x3B\n rcall lcd_putchar\n ldi r16, 'A'\n rcall lcd_putchar",
        "print_char:\n sta PORTB\n rts\nreset:\n lda #%00111000\n jsr lcd_instruction\n lda #12\n \
         jsr lcd_instruction\n lda #\";\"\n jsr print_char\n lda #'@'+1\n jsr print_char\nloop: \
         jmp loop",
        " LJMP MAIN\nSETUP: MOV A,#38H\n ACALL ONE\n MOV A,#0CH\n ACALL ONE\n RET\n\
         ONE: CLR RS\n MOV P1,A\n RET\nTWO: SETB RS\n MOV P1,A\n RET
         MAIN: ACALL SETUP\n MOV A,#3BH\n ACALL TWO\n MOV A,#41H\n MOV R2,#9\n ACALL TWO\n SJMP $",
        "mov r0,#0x38 | bl lcd_cmd | mov r0,#12 | bl lcd_cmd | movs r0,#59 | bl lcd_data
         mov r0,#65 | bl lcd_data",
    ] {
        assert_eq!(sure(&assembly(source)), ";A", "{source}");
    }
}

#[test]
fn an_8051_walks_a_string_and_counts() {
    let run = mcs51(
        "mov DPTR,#hello | acall walk | mov R0,#'1'
         more: mov A,R0 | acall two | inc R0 | cjne R0,#'4',more
         mov A,#47 | mov B,#10 | div AB | add A,#'0' | acall two | mov A,B | orl A,#30h | acall two
         sjmp $\nhello: db 'It''s ',0",
    );
    assert_eq!(sure(&run), "It's 12347");
}

#[test]
fn an_avr_reads_its_flash() {
    let run = avr("ldi ZL,low(2*text) | ldi ZH,high(2*text)
         next: lpm byte,Z+ | tst byte | breq halt | rcall two | rjmp next
         odd: .db 1,2,3\ntext: .db \"Flash\",0");
    assert_eq!(sure(&run), "Flash");
}

#[test]
fn a_pic_reads_a_table_of_returns() {
    let body = " clrf index\nnext movf index,W | call table | iorlw 0 | btfsc STATUS,Z | goto $
         call two | incf index,F | goto next\ntable addwf PCL,F | dt \"Tab\", 'l', 65, 0";
    assert_eq!(sure(&pic("", body)), "Table");
}

#[test]
fn a_pic18_reads_its_flash() {
    let body = " movlw high text | movwf TBLPTRH | movlw low text | movwf TBLPTRL
         movlw 3 | movwf count\nnext tblrd*+ | movf TABLAT,W | rcall two | decfsz count | bra next
         bra $\ntext db \"Sixty\"";
    assert_eq!(sure(&pic(" list p=18f4550", body)), "Six");
}

#[test]
fn a_6502_polls_the_busy_flag_through_its_via() {
    let run = assembly(
        "PB = $6000\nPA = $6001\nDDRB = $6002\n .org $8000
         send: pha | lda #0 | sta DDRB
         .busy: lda #$40 | sta PA | lda #$C0 | sta PA | lda PB | bmi .busy
         lda #$40 | sta PA | lda #$ff | sta DDRB | pla
         sta PB | stx PA | txa | ora #$80 | sta PA | stx PA | rts
         go: ldx #0 | lda #$38 | jsr send | lda #$0c | jsr send | lda #$c0 | jsr send
         lda #<text | sta 0 | lda #>text | sta 1 | ldx #$20 | ldy #0
         next: lda (0),y | beq done | jsr send | iny | bne next
         done: jmp done\ntext: .asciiz \"Via\"\n .org $fffc | .word go",
    );
    assert_eq!(sure(&run), "|Via");
}

#[test]
fn a_z80_has_the_display_on_its_bus() {
    let run = assembly(
        " org 0 | ld hl,setup | ld b,3
         1: in a,(4) | rlca | jr c,1b | ld a,(hl) | out (4),a | inc hl | djnz 1b
         1: ld a,(hl) | or a | jr z,1f | out (5),a | inc hl | call pause | jr 1b
         1: halt
         pause: ld bc,50000\nagain: dec bc | ld a,b | or c | ret z | jr again
         setup: db 38h,0ch,1,\"Bus\",0",
    );
    assert_eq!(sure(&run), "Bus");
}

#[test]
fn an_8051_gets_past_the_busy_flag() {
    let driver = MCS51_DRIVER.replace(
        "both: ",
        "both: mov C,P2.0 | clr P2.0 | setb P2.1 | setb P1.7
         busy: clr P2.2 | setb P2.2 | jb P1.7,busy | clr P2.2 | clr P2.1 | mov P2.0,C | ",
    );
    let run = assembly(&format!("{MCS51_START} | mov A,#'R' | acall two | sjmp $\n{driver}"));
    assert_eq!(sure(&run), "R");
}

/// Four wires on P1, with `pause` between a byte's nibbles.
fn narrow(start: &[u8], pause: &str) -> Run {
    let start: String = start.iter().map(|code| format!("mov A,#{code} | acall one | ")).collect();
    assembly(&format!(
        "{start}mov A,#'o' | acall two | mov A,#255 | acall two | mov A,#'k' | acall two | sjmp $
         one: clr P2.0 | sjmp both
         two: setb P2.0
         both: acall half | {pause}
         half: mov P1,A | swap A | setb P2.2 | clr P2.2 | ret"
    ))
}

#[test]
fn four_wires_are_woken_as_a_real_chip_would_be() {
    for start in [&[0x02, 0x28, 0x0C][..], &[0x33, 0x32, 0x28, 0x0C], &[0x30, 0x28, 0x28, 0x0C]] {
        assert_eq!(sure(&narrow(start, "nop")), "o█k", "{start:X?}");
    }
    let late = narrow(&[0x28, 0x0C, 0x01], "mov R7,#250 | djnz R7,$");
    assert_eq!(traffic(&late), "28 0C 01 d6F dFF d6B");
}

#[test]
fn a_routine_is_judged_by_what_it_does() {
    let faulty = MCS51_DRIVER.replace("two: setb", "lcd_data: clr").replace("two", "lcd_data");
    let run = assembly(&format!("{MCS51_START} | mov A,#'A' | acall lcd_data | sjmp $\n{faulty}"));
    assert_eq!(traffic(&run), "38 0C 01 41");
}

#[test]
fn comments_change_nothing() {
    let run = mcs51("mov A,#65 ; movlw, radix hex\n/* acall one\n oled */ acall two // psect");
    assert_eq!(sure(&run), "A");
    assert!(Translation::new("mov A,#1 ; lcd\nacall send_data", Language::Assembly, "").is_err());
}

#[test]
fn a_problem_in_a_macro_is_at_the_line_that_uses_it() {
    let run = mcs51(
        "put macro what, times | local again | mov R2,#times
         again: mov A,#what | acall two | djnz R2,again | endm
         put 'a',2 | put 'b',1 | put 3,1",
    );
    assert!(glass(&run).starts_with("aab"));
    assert_eq!(lines(&run, Code::UndefinedGlyph), [16]);
}

#[test]
fn conditions_choose_lines() {
    let run =
        avr(".set n = 1\n.set n = n + 1\n.if n == 2 | ldi byte,'y' | .else | ldi byte,'n' | .endif
         .ifdef other | ldi byte,'o' | .endif | rcall two");
    assert_eq!(sure(&run), "y");
}

#[test]
fn a_header_may_give_the_ports_their_addresses() {
    let head = " list p=18f4550\nW equ 0\nPORTB equ 0F81h\nTRISB equ 0F93h";
    assert_eq!(sure(&pic(head, " movlw 'h' | movwf count | movf count,W | call two")), "h");
}

#[test]
fn a_block_is_repeated() {
    assert_eq!(sure(&mcs51("mov A,# 'r' | rept 3 | acall two | endm")), "rrr");
}

#[test]
fn an_8051_has_banks_of_registers() {
    let run = mcs51(
        "mov R1,#'a' | setb RS0 | mov R1,#'b' | clr RS0 | mov A,R1 | acall two | mov A,9 | acall two",
    );
    assert_eq!(sure(&run), "ab");
}

#[test]
fn files_are_included_or_linked() {
    let main = format!("$include (Letters.inc)\n org 0 | {MCS51_START} | say 'k' | sjmp $");
    let files = [
        ("driver.asm", MCS51_DRIVER),
        ("letters.inc", "say macro it | mov A,#it | acall two | endm"),
        ("main.asm", &main),
    ];
    let files = files.map(|(name, text)| SourceFile::new(name, &unfolded(text)));
    let translation = Translation::of_files(&files, Language::Assembly, &Settings::parse(""), None);
    assert_eq!(sure(&translation.unwrap().run()), "k");
}

#[test]
fn a_long_delay_costs_few_steps_and_becomes_a_wait() {
    let body =
        "mov A,#'a' | acall two | mov R4,#60\nminute: acall rest | djnz R4,minute | acall two";
    let source = unfolded(&format!("{MCS51_START}\n{body}\n sjmp $\n{MCS51_DRIVER}"));
    let translation = translate(&source, Language::Assembly);
    assert!(translation.script().contains("wait 60"), "{}", translation.script());
    assert_eq!(sure(&translation.run()), "aa");
}

#[test]
fn an_endless_loop_is_shown_after_its_first_turn_that_writes() {
    for (body, shown) in [
        ("mov A,#'a'\nround: acall two | inc A | sjmp round", "a"),
        ("round: mov A,#'b' | acall two | acall rest | mov A,#1 | acall one | sjmp round", "b"),
        ("mov R0,#5\nround: djnz R0,round2 | mov A,#'c' | acall two\nround2: sjmp round", "c"),
        ("round: mov A,#'d' | acall two | jb P3.0,round | acall two", "d"),
    ] {
        assert_eq!(sure(&mcs51(body)), shown, "{body}");
    }
}

#[test]
fn the_board_is_at_rest() {
    for wait in ["jb P3.2,$", "jnb RI,$"] {
        assert_eq!(sure(&mcs51(&format!("mov A,#'a' | acall two | {wait} | acall two"))), "a");
    }
    assert_eq!(sure(&mcs51("mov A,#'a' | clr TF0 | jnb TF0,$ | acall two")), "a");
    assert_eq!(sure(&pic("", " movlw 'a' | call two | btfss PORTA,4 | goto $-1 | call two")), "a");
}

#[test]
fn a_reading_stays_unknown_through_a_division() {
    let run = avr("lds r20,ADCH | ldi byte,'0'
         tens: subi r20,10 | brcs done | inc byte | rjmp tens
         done: rcall two | ldi byte,'%' | rcall two");
    assert_eq!(glass(&run), "?%");
    assert_eq!(lines(&run, Code::NotTranslated).len(), 1);
    assert_eq!(glass(&mcs51("mov A,P0 | acall two")), "?");
}

#[test]
fn a_guess_has_a_note_only_if_it_can_matter() {
    let with = |part| {
        avr(&format!("lds r20,ADCH | cpi r20,9 | brlo on | {part}\non: ldi byte,'k' | rcall two"))
    };
    assert_eq!(sure(&with("sbi PORTB,5")), "k");
    let run = with("ldi byte,'!' | rcall two");
    assert_eq!((glass(&run), lines(&run, Code::NotTranslated).len()), ("k".into(), 1));
}

#[test]
fn what_is_left_out_is_named() {
    assert_eq!(sure(&mcs51("acall uart_init | acall delay_5ms | mov A,#'k' | acall two")), "k");
    for rest in ["acall show_menu", "banner 1,2", "sjmp $+5"] {
        assert_eq!(lines(&mcs51(rest), Code::NotTranslated), [7], "{rest}");
    }
    let start = "MOV A,#38H\nACALL LCD_CMD\nMOV A,#0CH\nACALL LCD_CMD\n";
    for (rest, line, shown) in [
        ("MOV A,30H\nACALL LCD_DATA", 6, "?"),
        ("MOV A,#'0'\nADD A,R1\nACALL LCD_DATA", 7, "?"),
        ("MOV A,#'x'\nMOV P1,A\nSJMP $\nLCD_CMD: MOV P1,A\nRET", 6, ""),
        ("AGAIN: MOV A,#'x'\nACALL LCD_DATA\nDJNZ R0,AGAIN", 7, "x"),
    ] {
        let run = assembly(&format!("{start}{rest}"));
        assert_eq!(lines(&run, Code::NotTranslated), [line], "{rest}");
        assert_eq!(glass(&run), shown);
    }
}

#[test]
fn limits_are_named() {
    let clock = "round: inc DPTR | acall rest | acall two | mov A,DPH | cjne A,#255,round";
    let macros = "mov A,#1 | acall lcd_cmd | again macro | again | again | endm | again";
    for (run, limit) in [
        (assembly(macros), "64 nested"),
        (mcs51(&format!("mov DPTR,#0 | mov A,#'t'\n{clock}")), "1,000,000"),
    ] {
        assert!(run.diagnostics().iter().any(|it| it.message.contains(limit)), "{limit}");
    }
}

#[test]
fn a_backpack_on_the_avrs_twi_is_followed() {
    let run = assembly(
        "go: clr r19 | ldi r16,0x30 | rcall half | rcall half | rcall half | ldi r16,0x20 | rcall half
 ldi r16,0x28 | rcall both | ldi r16,0x0C | rcall both | ldi r16,1 | rcall both
 ldi r19,1 | ldi r16,'O' | rcall both | ldi r16,'K' | rcall both
stay: rjmp stay
both: rcall half | swap r16
half: mov r17,r16 | andi r17,0xF0 | or r17,r19 | ori r17,0x0C | rcall one | andi r17,0xFB
one: ldi r18,(1<<TWINT)|(1<<TWSTA)|(1<<TWEN) | rcall act
 ldi r18,0x7E | sts TWDR,r18 | ldi r18,0x84 | rcall act
 lds r18,TWSR | cpi r18,0x18 | brne stay
 sts TWDR,r17 | ldi r18,0x84 | rcall act
 ldi r18,0x94 | sts TWCR,r18 | ret
act: sts TWCR,r18
poll: lds r18,TWCR | sbrs r18,TWINT | rjmp poll | ret",
    );
    assert_eq!(sure(&run), "OK");
}
