// What the command makes of a run, whichever engine it has.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { runMain } from "./python.mjs";

const TWO_WORDS = 'import time\nshow(1, "First")\ntime.sleep(0.5)\nshow(1, "Second")';

test("the report has each glass that was shown", () => {
  const { shown } = runMain(TWO_WORDS);
  assert.deepEqual(
    shown.map((it) => it.rows[1].trimEnd()),
    ["First", "Second"],
  );
  assert.ok(shown[1].time_ns - shown[0].time_ns > 5e8);
});

test("a denied code fails the run, and a wrong one is refused", () => {
  assert.equal(runMain(TWO_WORDS, "--deny", "off-glass").status, 0);
  assert.equal(runMain(TWO_WORDS, "--deny", "off-glass,Assumption").status, 1);
  const { status, stderr } = runMain(TWO_WORDS, "--deny", "offglass");
  assert.equal(status, 2);
  assert.match(stderr, /`offglass` is no code/);
});

test("--vcd writes a file in which `lcdlab` finds the same run", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "lcdlab-vcd-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "run.vcd");
  const { dots, shown } = runMain(TWO_WORDS, "--vcd", path);
  const read = JSON.parse(execFileSync(process.env.LCDLAB, ["run", path, "--json", "--strict"]));
  assert.deepEqual([read.dots, read.shown], [dots, shown]);
  const { status, stderr } = runMain(TWO_WORDS, "--vcd", join(folder, "absent", "run.vcd"));
  assert.equal(status, 2);
  assert.match(stderr, /cannot write/);
});

test("every module that the page takes for built in can be imported", () => {
  const names = readFileSync(join(import.meta.dirname, "../python/built-in.txt"), "utf8")
    .trim()
    .split(/\s+/);
  const { status, faults } = runMain(names.map((name) => `import ${name}`).join("\n"));
  assert.deepEqual([status, faults], [0, []]);
});
