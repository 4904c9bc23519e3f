// Runs a MicroPython program on simulated time.
import type { Circuit, Failure, PythonFile } from "lcdlab-wasm-firmware";
import type { Engine, LoadedProgram } from "../engine.ts";
import { pinVariables, withTurns } from "./files.ts";
import { CALL_NS, Hardware } from "./hardware.ts";
import { Interpreter, JavaScriptAccessError } from "./interpreter.ts";
import machine from "./modules/machine.py";
import runtime from "./modules/runtime.py";
import time from "./modules/simulated_time.py";
import { describe } from "./traceback.ts";

/** Filled in by build.mjs. */
declare const PYTHON_WASM: string;

const USER_FOLDER = "/flash";
const STAND_INS = { machine, _runtime: runtime, _simulated_time: time };

function describeCrash(fault: unknown): { message: string; help: string } {
  if (fault instanceof JavaScriptAccessError) {
    return { message: "The program tried to use JavaScript, which no board has.", help: "" };
  }
  return { message: `MicroPython has crashed (${String(fault)}).`, help: "Look for a recursion without end." };
}

class Python implements Engine {
  hasEnded = false;
  failure: Failure | undefined;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly hardware: Hardware,
    private readonly files: PythonFile[],
  ) {}

  get time(): number {
    return this.hardware.time;
  }

  sampleInputs(): void {
    this.hardware.sampleInputs();
  }

  runUntil(until: number): void {
    this.hardware.until = until;
    try {
      this.hasEnded = this.interpreter.run();
      const { traceback } = this.interpreter;
      if (traceback) this.failure = describe(traceback, this.files, USER_FOLDER, this.time);
    } catch (fault) {
      this.hasEnded = true;
      this.failure = { ...describeCrash(fault), time: this.time, isError: true };
    }
  }
}

export async function load(
  files: PythonFile[],
  circuit: Circuit,
  compile: (file: string) => Promise<WebAssembly.Module>,
): Promise<LoadedProgram> {
  const names = files.map((it) => it.name);
  const wrong = names.find((name, index) => names.indexOf(name) < index || /(^|\/)\.*\/|\.py\//.test(name));
  if (wrong) throw `There cannot be a file \`${wrong}\` beside the others. Give each a plain name of its own.`;
  for (const named of files.flatMap((it) => pinVariables(it.text))) circuit.noteVariable(...named);
  const module = await compile(PYTHON_WASM);
  const paths = new Map([
    ...Object.entries(STAND_INS).map(([name, text]) => [`/board/${name}.py`, text] as const),
    ...files.map(({ name, text }) => [`${USER_FOLDER}/${name}`, withTurns(text)] as const),
  ]);
  const prepare = [
    'import sys; sys.path[:] = ["/board"]',
    "import _runtime",
    `_runtime.prepare("${USER_FOLDER}", ${JSON.stringify(names)})`,
  ].join("; ");
  return {
    name: "MicroPython",
    volts: 3.3,
    async start(io, start) {
      const hardware = new Hardware(circuit, io, start);
      const print = (byte: number): void => {
        hardware.time += CALL_NS;
        io.print(byte & 0xff);
      };
      const host = { functions: hardware.functions, mustPause: () => hardware.time >= hardware.until, print };
      return new Python(await Interpreter.create(module, host, paths, prepare), hardware, files);
    },
  };
}
