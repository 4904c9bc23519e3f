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
    assert.match(said(runHex(body, [], ["--for", "400ms"]), "assumption"), /^Pin A2 is read with no pull-up/m);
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
