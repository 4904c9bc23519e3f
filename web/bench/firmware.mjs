// An AVR with the model attached, beside avr8js alone. The figures are printed, never asserted.
import avr from "avr8js";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLOCK, buildAvr } from "../harness/firmware/avr.mjs";

const COMMAND = join(import.meta.dirname, "../../target/npm/package/firmware/command.js");
const HERTZ = 16e6;
/** Simulated seconds. The short run is taken from the long, which leaves out starting and finding the pins. */
const [SHORT, LONG] = [4, 14];
const RUNS = 5;
const PROGRAMS = {
  "A clock on four lines": [CLOCK],
  "The clock, polling the busy flag": [CLOCK, "-DPOLLS=0x0F"],
  "The clock, through a backpack": [CLOCK, "-DBACKPACK=0x27"],
  "Redrawing without a pause": [
    '#include "lcd.h"\nint main(void) { for (lcd_begin();;) lcd_row(0, "Again and again"); }',
  ],
};

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function alone(flash) {
  const words = new Uint16Array(16 << 10);
  new Uint8Array(words.buffer).set(flash);
  const [cpu, { avrInstruction }] = [new avr.CPU(words, 2048), avr];
  for (const port of [avr.portBConfig, avr.portCConfig, avr.portDConfig]) void new avr.AVRIOPort(cpu, port);
  for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) void new avr.AVRTimer(cpu, timer);
  void new avr.AVRTWI(cpu, avr.twiConfig, HERTZ);
  const runUntil = (end) => {
    while (cpu.cycles < end) {
      avrInstruction(cpu);
      cpu.tick();
    }
  };
  const runFor = (time) => {
    for (let slice = 0; slice < time * 100; slice++) runUntil(cpu.cycles + HERTZ / 100);
  };
  runFor(1);
  return seconds(() => runFor(LONG - SHORT));
}

function attached(file) {
  const runFor = (time) =>
    seconds(() => execFileSync(process.execPath, [COMMAND, "run", file, "--for", `${time}s`], { stdio: "ignore" }));
  return runFor(LONG) - runFor(SHORT);
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const folder = mkdtempSync(join(tmpdir(), "lcdlab-bench-"));
for (const [name, build] of Object.entries(PROGRAMS)) {
  const [{ hex, flash }, file] = [buildAvr(...build), join(folder, "a.hex")];
  writeFileSync(file, hex);
  const pairs = Array.from({ length: RUNS }, () => [alone(flash), attached(file)]);
  const share = median(pairs.map(([bare, modelled]) => bare / modelled));
  const speed = median(pairs.map(([, modelled]) => (LONG - SHORT) / modelled));
  console.log(`${name}: ${(share * 100).toFixed(0)}% of avr8js alone, and ${speed.toFixed(1)}× real time`);
}
rmSync(folder, { recursive: true });
