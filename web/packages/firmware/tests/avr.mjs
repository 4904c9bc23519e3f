// Builds the tests' own programs for an AVR.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const hasCompiler = spawnSync("avr-gcc", ["--version"]).status === 0;
if (!hasCompiler && process.env.CI) throw new Error("avr-gcc is missing. CI is set, so its tests cannot be skipped.");

/** Gives the bytes of the .elf, the .hex and the bare flash. `source` is main.c, and may include the headers here. */
export function buildAvr(source, ...flags) {
  const cwd = mkdtempSync(join(tmpdir(), "lcdlab-avr-"));
  const chip = flags.some((flag) => flag.startsWith("-mmcu")) ? [] : ["-mmcu=atmega328p"];
  const usual = ["-std=gnu99", "-Os", "-DF_CPU=16000000UL", `-I${import.meta.dirname}`];
  try {
    writeFileSync(join(cwd, "main.c"), source);
    execFileSync("avr-gcc", [...chip, ...usual, ...flags, "main.c", "-o", "a.elf"], { cwd });
    const copy = (format) => {
      execFileSync("avr-objcopy", ["-O", format, "-R", ".eeprom", "a.elf", format], { cwd });
      return readFileSync(join(cwd, format));
    };
    return { elf: readFileSync(join(cwd, "a.elf")), hex: copy("ihex"), flash: copy("binary") };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Redraws ten times a second, from a timer's interrupt. `flags` choose the wiring: see lcd.h. */
export const CLOCK = `#include "lcd.h"
static volatile uint32_t tenths;
ISR(TIMER1_COMPA_vect) { tenths++; }
int main(void) {
    lcd_begin();
    OCR1A = 24999; TCCR1B = _BV(WGM12) | 3; TIMSK1 = _BV(OCIE1A); sei();
    for (uint8_t shown = 0;;) {
        if ((uint8_t)tenths == shown) continue;
        shown = tenths;
        lcd_row(0, "Time since reset");
        lcd_row(1, ""); lcd_number(tenths / 10); lcd_text("."); lcd_number(tenths % 10); lcd_text(" seconds");
    }
}`;

/** Writes as fast as the display allows, for ever. */
export const NEVER_PAUSING = `#include "lcd.h"
int main(void) { for (lcd_begin();;) lcd_row(0, "Again and again"); }`;
