// Runs a program on a simulated ATmega328P for crates/export's tests, and prints its pins as wire.rs reads them.
import { AVRIOPort, CPU, avrInstruction, portBConfig, portDConfig } from "avr8js";
import { readFileSync } from "node:fs";

const GPIOR0 = 0x3e;
const flash = new Uint8Array(32 * 1024);
flash.set(readFileSync(process.argv[2]));
const cpu = new CPU(new Uint16Array(flash.buffer), 2048);
const lines = [];
let told = 0;

function tellTime() {
  const now = Math.floor(cpu.cycles * 62.5);
  lines.push(`wait ${now - told}`);
  told = now;
}

function watch(config, names) {
  new AVRIOPort(cpu, config).addListener((levels) => {
    tellTime();
    lines.push(...names.map((name, bit) => `${name} ${(levels >> bit) & 1}`));
  });
}

watch(portBConfig, ["rs", "e", "e2", "cs1", "cs2", "rst", "backlight"]);
watch(
  portDConfig,
  [0, 1, 2, 3, 4, 5, 6, 7].map((line) => `db${line}`),
);
while (!cpu.data[GPIOR0]) {
  if (cpu.cycles > 16e6 * 30) throw new Error("The program is still running after 30 seconds.");
  avrInstruction(cpu);
}
tellTime();
console.log(lines.join("\n"));
