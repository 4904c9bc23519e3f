import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { CLOCK, buildAvr, hasCompiler } from "./avr.mjs";
import { run } from "./command.mjs";

const GREETING = ["Good morning", "from the bench"];
const program = (body, top = "") => `#include "lcd.h"\n${top}\nint main(void) {\n${body}\n}`;
const GREET = `lcd_begin();\nlcd_row(0, "${GREETING[0]}"); lcd_row(1, "${GREETING[1]}");`;
const runHex = (source, build = [], flags = []) => run({ "a.hex": buildAvr(source, ...build).hex }, ...flags);
const pins = (report) => /`(.*)`/.exec(report.diagnostics.find((it) => /found from/.test(it.message)).message)[1];

describe("an AVR's program", { skip: !hasCompiler }, () => {
  test("has its pins found, under their Arduino names", () => {
    const uno = runHex(program(GREET));
    assert.deepEqual([uno.status, uno.rows, uno.faults], [0, GREETING, []]);
    assert.equal(pins(uno), "RS=D8, E=D9, DB4=D4, DB5=D5, DB6=D6, DB7=D7");
  });

  test("runs on an ATmega2560, with its timers and its TWI", () => {
    const mega = runHex(CLOCK, ["-mmcu=atmega2560", "-DBACKPACK=0x27"], ["--for", "1.2s"]);
    assert.deepEqual([mega.rows, mega.faults], [["Time since reset", "1.1 seconds"], []]);
    assert.equal(pins(mega), "SCL=D21, SDA=D20");
  });

  test("finds its backpack at whichever address it uses, unless it is told otherwise", () => {
    assert.deepEqual(runHex(program(GREET), ["-DBACKPACK=0x3F"]).rows, GREETING);
    assert.deepEqual(runHex(program(GREET), ["-DBACKPACK=0x3F"], ["--setup", "bus i2c 0x27"]).faults, [
      "no-acknowledge",
    ]);
    assert.deepEqual(runHex(program(GREET), ["-DBACKPACK=0x4E"]).faults, ["no-acknowledge"]);
  });

  test("may do I²C by hand, scan for its backpack, and wait for a stretched clock", () => {
    const top = `
      static void line(uint8_t bit, uint8_t high) {
          if (high) DDRC &= ~bit; else DDRC |= bit;
          _delay_us(4);
          while (bit == 1 && high && !(PINC & 1)) {}
      }
      static uint8_t tick(uint8_t high) { line(2, high); line(1, 1); uint8_t seen = PINC & 2; line(1, 0); return seen; }
      static uint8_t put(uint8_t byte) { for (uint8_t bit = 128; bit; bit >>= 1) tick(byte & bit); return !tick(1); }
      static uint8_t address;
      static uint8_t call(int byte) {
          line(2, 0); line(1, 0);
          uint8_t answered = put(address << 1);
          if (answered && byte >= 0) put(byte);
          line(2, 0); line(1, 1); line(2, 1);
          return answered;
      }
      #define twi_write(_, byte) call(byte)`;
    const source = `#include "twi.h"\n${top}\n${program(`for (address = 8; !call(-1); address++) if (address > 119) return 1;\n${GREET}`)}`;
    const found = runHex(source, ["-DBACKPACK"]);
    assert.deepEqual([found.rows, found.faults, pins(found)], [GREETING, [], "SCL=A0, SDA=A1"]);
  });

  test("is answered by the busy flag, even while it holds E high", () => {
    for (const flags of [[], ["-DHOLDS_E"]]) {
      const { rows, faults } = runHex(program(GREET), ["-DPOLLS=0x0F", ...flags], ["--setup", "osc 190kHz"]);
      assert.deepEqual([rows, faults], [GREETING, []]);
    }
  });

  test("is told of a pin that it forgot to make an output, or an input", () => {
    const floating = runHex(program(GREET), ["-DCONTROL_OUTPUTS=2"]);
    assert.deepEqual(floating.faults, ["undriven-line"]);
    assert.match(floating.first.message, /RS is on pin D8/);
    assert.deepEqual(runHex(program(GREET), ["-DPOLLS=0x7F"]).faults, ["bus-contention"]);
  });

  test("fails a strict build on a timing fault, at its function and line", () => {
    const driver = readFileSync(join(import.meta.dirname, "lcd.h"), "utf8").split("\n");
    const line = driver.findIndex((it) => it.includes("the write")) + 1;
    const unused = "void unused(void) { for (;;) { lcd_begin(); lcd_number(PINB); lcd_clear(); } }";
    const sections = ["-ffunction-sections", "-Wl,--gc-sections"];
    for (const flags of [
      ["-gdwarf-2", "-flto"],
      ["-gdwarf-4", ...sections],
      ["-gstabs"],
      ["-gdwarf-2", "-mmcu=atmega2560"],
    ]) {
      const { elf } = buildAvr(program(GREET, unused), "-DCLEAR_US=1000", ...flags);
      const { status, first } = run({ "a.elf": elf }, "--strict");
      assert.deepEqual([status, first.code, first.line], [1, "write-while-busy", line], flags.join(" "));
      assert.match(first.message, /in `lcd_nibble` \(lcd.h:\d+\), called from `lcd_send` \(lcd.h:\d+\), .*`main` \(/);
      if (flags[0] !== "-gstabs") assert.match(first.message, /`main` \(main.c:5\)/);
    }
  });

  test("that uses a library is told of its sketch's line first", () => {
    const sketch = `
      #line 1 "/home/me/Arduino/libraries/Panel/Panel.c"
      #define APART __attribute__((noinline))
      APART void panel_home(void) { lcd_send(0, 2); }
      APART void panel_put(char letter) { lcd_send(1, letter); }
      void (*volatile panel_write)(char) = panel_put;
      APART void panel_show(char letter) { volatile char copy[70]; copy[0] = letter; panel_write(copy[0]); }
      #line 1 "/home/me/Arduino/Clock/Clock.ino"
      APART void setup(void) {
          ${GREET.replace("\n", " ")} panel_put('!'); panel_home();
          CALL;
      }
      #line 1 "/opt/arduino/cores/arduino/main.c"`;
    const calls = { panel_show: "panel_show('a'); lcd_wait()", panel_put: "panel_put('a')" };
    for (const [name, call] of Object.entries(calls)) {
      for (const flags of [[], ["-flto"], ["-mmcu=atmega8"]]) {
        const { first } = run({
          "a.elf": buildAvr(program("setup();", sketch.replace("CALL", call)), "-gdwarf-2", ...flags).elf,
        });
        assert.deepEqual([first.code, first.line], ["write-while-busy", 3], `${call} ${flags}`);
        assert.match(first.message, /It is in `setup` \(Clock.ino:3\), by way of the library's `panel_/);
        assert.ok(first.message.includes(name), first.message);
      }
    }
  });

  test("starts as long after power-on as it is told to", () => {
    assert.ok(runHex(program(GREET), [], ["--start", "0ms"]).faults.includes("write-while-busy"));
  });

  test("takes a map, a fault and what was seen", () => {
    const crossed = runHex(program(GREET), [], ["--map", "RS=PB0,E=9,DB4=d5,DB5=D4,DB6=D6,DB7=D7"]);
    assert.deepEqual(crossed.faults, ["crossed-lines"]);
    const { rows } = runHex(program(GREET), [], ["--setup", "fault stuck DB7 1"]);
    assert.notDeepEqual(rows, GREETING);
    const seen = runHex(program(GREET), [], ["--setup", 'seen row 1 ""']);
    assert.equal(seen.first.code, "likely-cause");
    const wrong = runHex(program(GREET), [], ["--map", "RS=D99"]);
    assert.equal(wrong.status, 2);
    assert.match(wrong.stderr, /no pin `D99`. The pins are: D0, /);
  });

  test("sleeps until an interrupt, and has its ADC and its EEPROM", () => {
    const top = `#include <avr/eeprom.h>\n#include <avr/sleep.h>\nuint8_t EEMEM kept = 42;\nEMPTY_INTERRUPT(TIMER1_OVF_vect)`;
    const body = `lcd_begin(); TCCR1B = 3; TIMSK1 = 1; sei();
      ADMUX = 0x41; ADCSRA = 0xC7; loop_until_bit_is_clear(ADCSRA, ADSC);
      lcd_row(0, "Level "); lcd_number(ADC); lcd_text(" of "); lcd_number(eeprom_read_byte(&kept));
      for (int naps = 1;; naps++) { sleep_mode(); lcd_row(1, "Naps taken: "); lcd_number(naps); }`;
    assert.deepEqual(run({ "a.elf": buildAvr(program(body, top)).elf }).rows, ["Level 512 of 42", "Naps taken: 7"]);
  });

  test("that crashes is told how, and keeps its glass", () => {
    const crashes = {
      "address 4000, where there is no code": "((void (*)(void))0x2000)();",
      "stack has left": "deep(0);",
      "no handler": "TCCR0B = 3; TIMSK0 = 1; sei(); for (;;) {}",
    };
    const top = "static int deep(volatile int depth) { return deep(depth + 1) + depth; }";
    for (const [words, crash] of Object.entries(crashes)) {
      const { status, rows, first } = runHex(program(GREET + crash, top));
      assert.deepEqual([status, rows, first.code], [1, GREETING, "firmware"]);
      assert.ok(first.message.includes(words), first.message);
    }
  });

  test("for another chip is refused, by its .hex and by its .elf", () => {
    for (const chip of ["atmega88", "attiny85", "atmega128", "atmega32u4", "atmega324p", "atmega644", "atmega1280"]) {
      const built = buildAvr("int main(void) {}", `-mmcu=${chip}`);
      for (const ending of ["hex", "elf"]) {
        const { status, stderr } = run({ [`a.${ending}`]: built[ending] });
        assert.deepEqual([status, /is for another chip/.test(stderr)], [2, true], `${chip}.${ending}`);
      }
    }
    for (const flag of ["-mmcu=atmega168", "-mrelax"]) assert.deepEqual(runHex(program(GREET), [flag]).rows, GREETING);
  });

  test("that toggles pins for other things drives no display", () => {
    const body = "DDRB = DDRD = 0xFF; for (;;) { PORTD = rand(); PORTB++; _delay_ms(1); }";
    assert.deepEqual(runHex(program(body)).faults, ["no-traffic"]);
  });
});
