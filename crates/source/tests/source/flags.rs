//! The processor's flags in assembly: saved, restored and unknown.

use super::assembly::avr;
use super::*;

#[test]
fn flags_come_back_with_the_status_register() {
    let run = avr("ldi r20,3
        more: dec r20 | in r21,SREG | ldi byte,'k' | rcall two | out SREG,r21 | brne more");
    assert_eq!(sure(&run), "kkk");
}

#[test]
fn a_loop_that_sends_is_no_wait_for_the_busy_flag() {
    let run =
        avr("more: ldi byte,'k' | rcall two | in r21,PIND | lds r20,0x200 | tst r20 | brne more");
    assert_eq!(glass(&run), "k");
    assert_eq!(lines(&run, Code::NotTranslated).len(), 1);
}

#[test]
fn a_guess_at_a_pin_that_picks_a_letter_gets_a_note() {
    let run = avr("ldi byte,'a' | sbic PINB,0 | ldi byte,'b' | rcall two");
    assert_eq!(glass(&run), "a");
    assert_eq!(lines(&run, Code::NotTranslated).len(), 1);
}
