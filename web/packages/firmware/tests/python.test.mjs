import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "./command.mjs";
import { DRIVER, STOPWATCH, runMain } from "./python.mjs";

test("the example counts in simulated time, however its file was saved", () => {
  const saved = Buffer.from(`\uFEFF${STOPWATCH.replaceAll("\n", "\r\n")}`, "utf16le");
  const { rows, faults, serial } = run({ "Main.PY": saved }, "--for", "60s");
  assert.deepEqual([rows[0], faults, serial], ["Stopwatch", [], "Switch pin 15 off to hold the time.\n"]);
  assert.match(rows[1], /^59\.[89] s$/);
});

test("a delay that is too short is found", () => {
  assert.equal(run({ "main.py": STOPWATCH.replace("sleep_ms(2)", "pass") }).faults[0], "write-while-busy");
});

test("a Timer fires during a sleep, during an empty loop, and after the program", () => {
  const timer = `from machine import Timer
count = 0
def tick(timer):
    global count
    count += 1
    show(1, "ticks: %d" % count)
Timer(period=300, callback=tick)\n`;
  for (const rest of ["sleep_ms(10**7)", "while True:\n    pass", "for _ in range(10**9): pass", ""]) {
    assert.equal(runMain(timer + rest).rows[1], "ticks: 6", rest);
  }
});

test("loops and decorators in strings and names are left as they are", () => {
  const main = `import micropython
@micropython.native
def bypass(passes): return passes
awhile = """while
pass""" + 'pass' # while "
while n := bypass(0): pass
print(awhile, end="é")`;
  assert.equal(runMain(main).serial, "while\npasspassé");
});

test("an exception is at its innermost line, in whichever file", () => {
  const { status, first, rows } = runMain("show(1, None)");
  const line = DRIVER.split("\n").findIndex((it) => it.includes("text.encode")) + 1;
  assert.deepEqual([status, first.code, first.line, rows[0]], [1, "firmware", line, "Stopwatch"]);
  assert.match(first.message, /^AttributeError.*`show`, lcd.py line \d+.*called from main.py line 2/);
  assert.deepEqual([runMain("\nif x").first.line, runMain("sleep_ms(0.5)").first.line], [3, 2]);
  assert.match(runMain("bus.writeto(0x68, b'a')").first.message, /ENODEV.*Only a backpack/);
  assert.match(runMain("import bme280").first.message, /give its file too/);
  assert.deepEqual(runMain("import sys; sys.exit()").faults, []);
});

test("what never ends or never stops growing is stopped", () => {
  assert.equal(runMain("def deep(): deep()\ndeep()").status, 1);
  assert.match(runMain("all = []\nwhile True: all.append(bytearray(10**6))").first.message, /^MemoryError.*256 MB/);
  const stuck = runMain("for n in range(10**9):\n    for m in range(10**9): m = n");
  assert.deepEqual([stuck.status, stuck.rows[0], stuck.faults], [0, "Stopwatch", ["cut-short"]]);
  assert.match(stuck.diagnostics[0].message, /without a sleep/);
});

test("a huge list is called that", () => {
  for (const huge of ["[0] * 10**8", "[0] * 10**9", "[0] * 2**30", "(1, 2) * 2**29", "'ab' * 10**9"]) {
    assert.match(runMain(`all = ${huge}`).first.message, /huge list/, huge);
  }
});

test("computing takes simulated time, so a loop of it reaches the end of the run", () => {
  for (const size of [20, 1000]) {
    const main = `turns = 0
while True:
    total = sum(n * n for n in range(${size}))
    turns += ${size}
    assert turns < 2_000_000`;
    assert.deepEqual(runMain(main).faults, []);
  }
});

test("exceptions that are caught across many pauses leave the interpreter sound", () => {
  const main = `def fail():
    sleep_ms(11)
    int("x")
while True:
    try: fail()
    except ValueError: pass`;
  assert.deepEqual(runMain(main, "--for", "10min").faults, []);
});

test("garbage is collected, and what a paused call still needs is not", () => {
  // Each call makes 1 MB. `sorted` and `map` hold their lists and iterators on the C stack alone.
  const main = `def slowly(text):
    bytearray(10**6)
    sleep_ms(70)
    return text * 2
for turn in range(20):
    got = sorted(map(slowly, ["%d." % (turn + n) for n in range(1000, 1010)]), key=slowly)
    assert got == ["%d." % (turn + n) * 2 for n in range(1000, 1010)], got
print("done")`;
  const { faults, serial } = runMain(main, "--for", "3min");
  assert.deepEqual([faults, serial], [[], "done\n"]);
});

test("the program has no JavaScript, and none of the host's files", () => {
  const tries = [
    "import js; print(js.process)",
    "import js; print(js.read.constructor)",
    "import jsffi; print(jsffi.to_js([]))",
    "import jsffi; print(jsffi.create_proxy(print))",
    `print(open(${JSON.stringify(import.meta.filename)}).read())`,
  ];
  for (const attempt of tries) {
    const { status, serial, first } = runMain(attempt);
    assert.deepEqual([status, serial, first.line ?? 2], [1, "", 2], attempt);
  }
});

test("a wrong call is told what is right", () => {
  for (const [flags, words] of [
    [["--for", "2"], /not a time/],
    [["--module", "17x9"], /17x9/],
    [["--fast"], /--help/],
  ]) {
    const { status, stderr } = runMain("", ...flags);
    assert.equal(status, 2);
    assert.match(stderr, words);
  }
});
