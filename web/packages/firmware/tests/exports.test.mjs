// Each example's C and MicroPython, run as firmware with no pin named, gives the script's glass.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildAvr, hasCompiler } from "./avr.mjs";
import { run } from "./command.mjs";

const examples = join(import.meta.dirname, "../../../../examples");
const lcdlab = (...call) => execFileSync(process.env.LCDLAB, call, { encoding: "utf8", stdio: "pipe" });
const names = readdirSync(examples).filter((name) => name.endsWith(".lcd"));
assert.ok(names.length >= 10);

for (const name of names) {
  const path = join(examples, name);
  const wanted = JSON.parse(lcdlab("run", path, "--json"));
  const rom = /^rom .*/m.exec(readFileSync(path, "utf8"))?.[0] ?? "";
  const flags = ["--module", wanted.module, "--setup", rom, "--for", `${Math.ceil(wanted.time_ns / 0.8e9) + 8}s`];
  const check = (files) => {
    const { dots, faults } = run(files, ...flags);
    assert.deepEqual(faults, []);
    assert.deepEqual(dots, wanted.dots);
  };
  test(`${name} as C`, { skip: !hasCompiler }, () => {
    const source = lcdlab("export", path, "--lang", "c");
    const bus = source.includes("lcd_i2c_write") ? ["-DBACKPACK"] : [];
    check({ "a.hex": buildAvr(`${source}\n#include "hooks.h"`, ...bus).hex });
  });
  test(`${name} as MicroPython`, () => check({ "main.py": lcdlab("export", path, "--lang", "micropython") }));
}
