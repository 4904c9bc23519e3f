// What the circuit needs of the engines and the session. crates/firmware/tests has the rest.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildAvr, hasCompiler } from "./avr.mjs";
import { run } from "./command.mjs";

const GREETING = ["Good morning", "from the bench"];
const GREET = `lcd_begin(); lcd_row(0, "${GREETING[0]}"); lcd_row(1, "${GREETING[1]}");`;
const source = (body) => `#include "lcd.h"\nint main(void) {\n${body}\n}`;
const runHex = (body, build = [], flags = []) => run({ "a.hex": buildAvr(source(body), ...build).hex }, ...flags);
const said = (report, code) => report.diagnostics.flatMap((it) => (it.code === code ? it.message : [])).join("\n");
const notes = (body) => said(runHex(body, [], ["--for", "400ms"]), "assumption");

describe("the circuit of an AVR", { skip: !hasCompiler }, () => {
  test("names the pin that is waited on, however it is tested", () => {
    for (const wait of [
      "loop_until_bit_is_set(PINC, 2);",
      "volatile uint8_t *volatile port = &PINC; volatile uint8_t bit = 4; uint8_t mask = bit; while (!(*port & mask)) {}",
    ]) {
      assert.match(said(runHex(GREET + wait, [], ["--for", "400ms"]), "missing-part"), /waits on pin A2/);
    }
  });

  test("says which inputs float", () => {
    const body = `${GREET} PORTC = 8; for (;; _delay_ms(20)) if (bit_is_set(PINC, 3) && bit_is_set(PINC, 2)) lcd_clear();`;
    assert.match(notes(body), /^Pin A2 is read with no pull-up/m);
  });

  test("says when the run ends in the middle of a drawing", () => {
    assert.match(notes(`lcd_begin(); for (;;) { lcd_clear(); lcd_row(0, "Again"); }`), /half drawn/);
    assert.doesNotMatch(notes(`lcd_begin(); for (;;) lcd_row(0, "Again");`), /half drawn/);
  });

  test("takes three instructions for traffic", () => {
    const body = `DDRD = 0xFF; DDRB = 7; for (const char *it = "\\x38\\x0E\\x01"; *it; it++) {
      PORTD = *it; _delay_us(1); PORTB = 4; _delay_us(1); PORTB = 0; _delay_ms(5); }`;
    assert.doesNotMatch(String(runHex(body).faults), /no-traffic/);
  });

  test("finds a display that starts after the first look", () => {
    const late = runHex(`_delay_ms(2300); ${GREET}`, ["-DBACKPACK=0x3F"], ["--for", "2.6s"]);
    assert.deepEqual([late.rows, late.faults], [GREETING, []]);
  });

  test("names the clock that would mend its timing", () => {
    assert.match(said(runHex(GREET, ["-UF_CPU", "-DF_CPU=1000000UL"]), "wrong-clock"), /--clock 1MHz/);
  });
});

test("MicroPython is told of the pin that it waits on", () => {
  const program = "from machine import Pin\necho = Pin(7, Pin.IN)\nwhile not echo.value():\n    pass\n";
  assert.match(said(run({ "main.py": program }, "--for", "200ms"), "missing-part"), /waits on pin 7/);
});

test("MicroPython is told of an input that floats, and of no other", () => {
  const pins = "Pin(3, Pin.IN), Pin(4, Pin.IN, Pin.PULL_UP), Pin(5, Pin.IN, Pin.PULL_DOWN)";
  const program = `from machine import Pin\nfor pin in (${pins}):\n    pin.value()\n`;
  assert.match(said(run({ "main.py": program }), "assumption"), /^Pin 3 is read with no pull-up/m);
});

test("the backpack is on only one of two buses", () => {
  const program = `from machine import I2C, Pin
own, other = I2C(0, sda=Pin(0), scl=Pin(1)), I2C(1, sda=Pin(2), scl=Pin(3))
own.writeto(0x27, b"\\x08")
print(own.scan(), other.scan())`;
  assert.equal(run({ "main.py": program }).serial, "[39] []\n");
});

test("a 128x64's data line follows a pull-down while nothing drives it", () => {
  const program = "from machine import Pin\nprint(Pin(7, Pin.IN, Pin.PULL_DOWN).value(), Pin(6, Pin.IN).value())";
  const data = [0, 1, 2, 3, 4, 5, 6, 7].map((line) => `DB${line}=${line}`);
  const pins = "for it in range(13): Pin(it, Pin.OUT)\n";
  const flags = ["--module", "BG12864A", "--map", `${data},RS=8,RW=9,E=10,CS1=11,CS2=12`];
  assert.equal(run({ "main.py": program.replace("print", `${pins}print`) }, ...flags).serial, "0 1\n");
});
