// MicroPython programs for the tests, around the stopwatch example's driver.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./command.mjs";

export const STOPWATCH = readFileSync(join(import.meta.dirname, "../../../../examples/firmware/stopwatch.py"), "utf8");
/** It has `show(row, text)`, and has shown "Stopwatch". */
export const DRIVER = STOPWATCH.slice(0, STOPWATCH.indexOf("print("));

/** `main` starts at line 2. */
export const runMain = (main, ...flags) =>
  run({ "main.py": `from lcd import *\n${main}\n`, "lcd.py": DRIVER }, ...flags);

/** Files in folders, as one text. */
export const project = (files) => ({
  "all.py": Object.entries(files)
    .map(([name, text]) => `# ---- file: ${name} ----\n${text}\n`)
    .join(""),
});

export const withCode = ({ diagnostics }, code) => diagnostics.filter((it) => it.code === code);
