//! Status registers and bit-banged chips, whose answers the source does not give.

use super::*;

/// An 8051 with eight wires on P1.
fn mcs51(globals: &str, body: &str) -> Run {
    c(&format!(
        "sbit RS = P2^0; sbit EN = P2^2; sbit TICK = P3^0; sbit LINE = P3^1;
        void pulse(char mode) {{ RS = mode; EN = 1; EN = 0; }}
        void order(char x) {{ P1 = x; pulse(0); }}
        void put(char x) {{ P1 = x; pulse(1); }}
        void say(char *s) {{ while (*s) put(*s++); }}
        {globals}
        void main() {{ EN = 0; order(0x38); order(0x0C); order(6); order(1); {body} }}"
    ))
}

#[test]
fn a_line_that_is_pulsed_or_clocked_is_unknown() {
    for bit in ["LINE = 0; LINE = 1;", "TICK = 0; TICK = 1;"] {
        let body = format!(
            "char n = 0; for (int i = 0; i < 8; i++) {{ {bit} n <<= 1; if (LINE) n |= 1; }}
            say(\"got \"); put('0' + (n & 7));"
        );
        assert_eq!(glass(&mcs51("", &body)), "got ?", "{bit}");
    }
}

#[test]
fn a_key_and_a_toggled_light_stay_known() {
    let body =
        "LINE = 1; TICK = 1; TICK = !TICK; TICK = !TICK; say(\"is \"); put('0' + LINE + TICK);";
    assert_eq!(sure(&mcs51("", body)), "is 2");
}

#[test]
fn a_wait_on_a_status_register_is_not_entered() {
    let run = mcs51("", "say(\"ready\"); while (BUSCON & 4) say(\" stuck\");");
    assert_eq!(glass(&run), "ready");
    assert_eq!(lines(&run, Code::NotTranslated).len(), 1);
}

#[test]
fn an_argument_that_matches_by_chance_moves_no_wire() {
    let both = "void both(char x, char y) { P1 = 0x7F + x; pulse(0); say(\"upper\");
        P1 = 0xBF + y; pulse(0); say(\"down\"); }";
    assert_eq!(sure(&mcs51(both, "P0 = 0; P0 = 1; both(3, 2);")), "  upper| down");
}

#[test]
fn a_string_loop_that_never_advances_fills_the_glass() {
    let run = mcs51("", "char *s = \"xyz\"; while (*s) put(*s);");
    assert_eq!(glass(&run), format!("{0}|{0}", "x".repeat(16)));
    assert!(run.diagnostics().iter().any(|it| it.message.contains("goes on writing")));
}

#[test]
fn a_wait_that_adds_text_says_so() {
    let run = mcs51("", "say(\"hold\"); while (LINE) put('.');");
    assert_eq!(glass(&run), "hold.");
    assert!(run.diagnostics().iter().any(|it| it.message.contains("goes on writing")));
}
