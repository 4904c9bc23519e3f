// `micropython FILE EXPORTED NAME...`, for crates/export's tests: the real interpreter, as WebAssembly.
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import { readFileSync, readSync, writeFileSync } from "node:fs";

const [file, exported, ...names] = process.argv.slice(2);
let pending = "";

function flush() {
  writeFileSync(1, pending);
  pending = "";
}

// A byte at a time: a line may come down the pipe in parts.
function answer() {
  const byte = Buffer.alloc(1);
  let line = "";
  flush();
  while (readSync(0, byte) === 1 && byte.toString() !== "\n") line += byte.toString();
  return Number.parseInt(line);
}

const python = await loadMicroPython({ stdout: (line) => (pending += `${line}\n`) });
python.globals.set("NAMES", names.join(" "));
python.globals.set("SOURCE", readFileSync(exported, "utf8"));
python.globals.set("answer", answer);
python.runPython(readFileSync(file, "utf8"));
flush();
