// An AVR with the model attached, beside avr8js alone. The figures are printed, never asserted.
import avr from "avr8js";
import { readFileSync, readdirSync } from "node:fs";
import { CLOCK, NEVER_PAUSING, buildAvr } from "../packages/firmware/tests/avr.mjs";

const SITE = new URL("../../target/npm/package/site/", import.meta.url);
const HERTZ = 16e6;
/** The two take turns of a simulated second, so that both meet the same machine. The first turns warm them up. */
const WARM_UP_TURNS = 3;
const TURNS = 20;
const STRETCH_MS = 20;
const PROGRAMS = {
  "A clock on four lines": [CLOCK],
  "The clock, polling the busy flag": [CLOCK, "-DPOLLS=0x0F"],
  "The clock, through a backpack": [CLOCK, "-DBACKPACK=0x27"],
  "Redrawing without a pause": [NEVER_PAUSING],
};

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Each of these two gives a function that runs the program for a second more. */
function alone(flash) {
  const words = new Uint16Array(16 << 10);
  new Uint8Array(words.buffer).set(flash);
  const cpu = new avr.CPU(words, 2048);
  const { avrInstruction } = avr;
  for (const port of [avr.portBConfig, avr.portCConfig, avr.portDConfig]) void new avr.AVRIOPort(cpu, port);
  for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) void new avr.AVRTimer(cpu, timer);
  void new avr.AVRTWI(cpu, avr.twiConfig, HERTZ);
  const runUntil = (end) => {
    while (cpu.cycles < end) {
      avrInstruction(cpu);
      cpu.tick();
    }
  };
  return () => {
    for (let slice = 0; slice < 100; slice++) runUntil(cpu.cycles + HERTZ / 100);
  };
}

// The playground's own worker runs here, with the little that it needs of a browser.
globalThis.self = new EventTarget();
globalThis.fetch = async (url) => new Response(readFileSync(url));
const worker = readdirSync(SITE).find((name) => /^firmware-[0-9a-f]{16}\.js$/.test(name));
await import(new URL(worker, SITE));

/** Gives the simulated time after the request, in seconds. */
const ask = (data) =>
  new Promise((resolve, reject) => {
    globalThis.postMessage = ({ Played, Failed }) => {
      if (Failed || Played?.status.hasEnded) reject(new Error(Failed?.reason ?? "The program has ended."));
      else if (Played) resolve(Played.status.time / 1e9);
    };
    self.dispatchEvent(new MessageEvent("message", { data }));
  });

async function attached(hex) {
  const options = { map: "", setup: "", clock: "", start: "", chip: "", eeprom: [] };
  let time = await ask({ Start: { program: { Binary: new Blob([hex]) }, options } });
  return async () => {
    for (const end = time + 0.999; time < end;) time = await ask({ Advance: STRETCH_MS });
  };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
for (const [name, build] of Object.entries(PROGRAMS)) {
  const { hex, flash } = buildAvr(...build);
  const bare = alone(flash);
  const modelled = await attached(hex);
  const turns = [];
  while (turns.length < WARM_UP_TURNS + TURNS) turns.push([await seconds(bare), await seconds(modelled)]);
  const share = median(turns.slice(WARM_UP_TURNS).map(([without, within]) => without / within));
  const speed = median(turns.slice(WARM_UP_TURNS).map(([, within]) => 1 / within));
  console.log(`${name}: ${(share * 100).toFixed(0)}% of avr8js alone, and ${speed.toFixed(1)}× real time`);
}
