#!/usr/bin/env node
// `lcdlab-firmware`. docs/firmware.md is its manual.
import { codeName, decode, type Ending } from "lcdlab-wasm-firmware";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import { parseArgs } from "node:util";
import { loadWasm, platform } from "./node.ts";
import { splitFiles } from "./python/files.ts";
import { readTime } from "./quantities.ts";
import { Session, type Program } from "./session.ts";

const USAGE = `Runs firmware against a modelled LCD module, and says what a real one would object to.

usage: lcdlab-firmware run FILE... [OPTIONS]

FILE is one .hex or .elf for an AVR, with its .eep if it has one; or MicroPython files, the program first.

  --for TIME            how long the program runs, in simulated time [2s]
  --module NAME         the module, where the traffic does not show it
  --map PIN=NAME,...    pins that are not to be found from the traffic, as in "RS=D12,E=D11"
  --setup STATEMENTS    more set-up statements, such as "rom a02; osc 190kHz"
  --chip NAME           the AVR, where its file does not show it, such as atmega32
  --clock FREQUENCY     an AVR's clock [16MHz]
  --start TIME          how long after power-on the program starts [65ms]
  --json                print the state, the diagnostics and the serial output as one JSON object
  --vcd OUT             write the module's pins to a VCD, which \`lcdlab\` can render or convert
  --strict              fail on a warning too
  --deny CODE,...       fail on these codes too, such as off-glass,missing-part

Exit status: 0; 1 for an error in the program; 2 for a wrong call or an unreadable file.`;

const MAX_FILE_MIB = 32;
const MAX_EEPROM_MIB = 1;

function readArguments() {
  const text = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  const texts = { for: text, module: text, setup: text, clock: text, start: text, chip: text, vcd: text };
  const list = { ...text, multiple: true } as const;
  const options = { ...texts, map: list, deny: list, json: flag, strict: flag } as const;
  try {
    return parseArgs({ options: { ...options, help: { ...flag, short: "h" } }, allowPositionals: true });
  } catch (fault) {
    throw `${(fault as Error).message.split(". ")[0]}. See lcdlab-firmware --help.`;
  }
}

function readFile(path: string, maxMib = MAX_FILE_MIB): Uint8Array {
  try {
    if (statSync(path).size > maxMib << 20) throw new Error(`it is larger than the limit of ${maxMib} MiB`);
    return readFileSync(path);
  } catch (fault) {
    throw `cannot read ${path}: ${(fault as Error).message}`;
  }
}

function readProgram([first, ...others]: [string, ...string[]]): Program {
  if (!/\.py$/i.test(first)) {
    if (others.length > 0) throw "Give one .hex or .elf, or only .py files.";
    if (/\.(ino|c|cpp)$/i.test(first))
      throw `${first} is source code. Build it and give its .hex, or use \`lcdlab run\`.`;
    return { binary: readFile(first) };
  }
  const file = (path: string) => {
    const bytes = readFile(path);
    const within = relative(dirname(first), path).replaceAll(sep, "/");
    try {
      const name = /^\.\.\/|:/.test(within) ? basename(path) : within;
      return splitFiles({ name, text: decode(bytes), linesBefore: 0 });
    } catch {
      throw `cannot read ${path}: it is not Python's text, or is larger than the limit of 4 MiB.`;
    }
  };
  return { python: [first, ...others].flatMap(file) };
}

/** The program, its first file, and the `.eep` that is given or lies beside a `.hex`. */
function readInput(paths: [string, ...string[]]): { program: Program; path: string; eeprom: number[] } {
  const given = paths.find((it) => /\.eep$/i.test(it));
  const [path, ...others] = paths.filter((it) => it !== given);
  if (path === undefined) throw `${given} holds only the EEPROM. Give the program's .hex too.`;
  const beside = /\.hex$/i.test(path) ? [".eep", ".EEP"].map((ending) => path.slice(0, -4) + ending) : [];
  const eeprom = given ?? beside.find(existsSync);
  return { program: readProgram([path, ...others]), path, eeprom: eeprom ? [...readFile(eeprom, MAX_EEPROM_MIB)] : [] };
}

function writeFile(path: string, contents: () => Uint8Array): void {
  try {
    writeFileSync(path, contents());
  } catch (fault) {
    throw `cannot write ${path}: ${fault instanceof Error ? fault.message : String(fault)}`;
  }
}

function show({ report, glass }: Ending, serial: string): void {
  process.stdout.write(glass + (serial && `serial:\n${serial.trimEnd()}\n`));
  for (const { severity, code, message, time_ns: time } of report.diagnostics) {
    const when = time > 0 ? `\n  at ${(time / 1e6).toFixed(3)} ms` : "";
    process.stderr.write(`${severity}[${code}]: ${message}${when}\n\n`);
  }
}

/** Gives whether the program was sound. */
async function main(): Promise<boolean> {
  const { values, positionals } = readArguments();
  const [verb, first, ...others] = positionals;
  if (values.help) return (console.log(USAGE), true);
  if (verb !== "run" || first === undefined) throw `Say what to run.\n\n${USAGE}`;
  const duration = readTime(values.for ?? "2s");
  await loadWasm();
  const denied = new Set(values.deny?.flatMap((it) => it.split(",")).map((it) => codeName(it)));
  const { program, path, eeprom } = readInput([first, ...others]);
  const setup = `${values.setup ?? ""}\n${values.module === undefined ? "" : `module ${values.module}`}`;
  const { clock = "", start = "", chip = "" } = values;
  const options = { map: values.map?.join(",") ?? "", setup, clock, start, chip, eeprom };
  const session = await Session.open(program, options, platform).catch((fault: unknown) => {
    throw typeof fault === "string" ? `cannot run ${path}: ${fault}` : fault;
  });

  const end = session.start + duration;
  await session.runWired(end);
  const { channels, guess } = session.circuit.wired();
  if (guess && !session.hasFailed) {
    throw `cannot tell how ${path} is wired: ${channels.doubt}\nName the pins with --map, as in --map "${guess}"`;
  }

  if (values.vcd !== undefined) writeFile(values.vcd, () => session.circuit.vcd(end));
  const ending = session.circuit.ending(end, session.findings);
  const serial = session.io.takePrinted();
  if (values.json) console.log(JSON.stringify({ ...ending.report, serial }));
  else show(ending, serial);
  const failing = new Set(values.strict ? ["error", "warning"] : ["error"]);
  return !ending.report.diagnostics.some(({ severity, code }) => failing.has(severity) || denied.has(code));
}

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on("error", () => {});
try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (fault) {
  console.error(`error: ${String(fault)}`);
  process.exitCode = 2;
}
