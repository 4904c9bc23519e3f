// Runs firmware for the page, which asks for a stretch at a time and so sets the pace.
import { initSync, type Request, type Response } from "lcdlab-wasm-firmware";
import { MILLISECOND, SECOND } from "./engine.ts";
import { splitFiles } from "./python/files.ts";
import { Session, type Platform } from "./session.ts";

/** Filled in by build.mjs. */
declare const CIRCUIT_WASM: string;

/** Until when the wiring may be looked at again. A change starts the run anew, which then has to catch up. */
const LAST_LOOK = 60 * SECOND;
/** Problems are judged while the bus rests, since half an initialisation looks like a fault. */
const REST = 20 * MILLISECOND;
const VERDICTS = { soonest: 400 * MILLISECOND, latest: 2 * SECOND };
/** In real milliseconds: how often the page hears of a search, and the least that a stretch may take. */
const HEARTBEAT_MS = 500;
const STRETCH_MS = 40;

const respond = (response: Response): void => postMessage(response);
let heard = 0;

function saySearching(): void {
  respond("Searching");
  heard = performance.now();
}

const platform: Platform = {
  async compile(file) {
    const response = await fetch(new URL(file, import.meta.url));
    if (!response.ok) throw new Error(`${file} is missing`);
    return WebAssembly.compile(await response.arrayBuffer());
  },
  // Nothing in a worker can interrupt it. The page ends one that falls silent.
  guard(slice) {
    if (performance.now() > heard + HEARTBEAT_MS) saySearching();
    slice();
    return true;
  },
};

let session: Session;
let judged = 0;

function sayWired(): void {
  session.circuit.takeChanges();
  judged = 0;
  respond({ Wired: session.circuit.wired() });
}

function report(): void {
  const { circuit, io, time, hasEnded, program } = session;
  const waited = time - judged;
  const isDue = waited >= VERDICTS.latest || (waited >= VERDICTS.soonest && circuit.rest(time) >= REST);
  const problems = isDue || hasEnded ? circuit.problems(time, session.findings) : undefined;
  if (problems) judged = time;
  const sliders = [...io.levels].map(([pin, level]) => ({ pin, level }));
  const status = { engine: program.name, volts: program.volts, time, hasEnded, switches: circuit.switches(), sliders };
  heard = performance.now();
  respond({ Played: { changes: circuit.takeChanges(), serial: io.takePrinted(), problems, status } });
}

async function serve(request: Request): Promise<void> {
  if ("Input" in request) return session.give(request.Input, session.time < LAST_LOOK);
  if ("Start" in request) {
    const { program, options } = request.Start;
    initSync({ module: await platform.compile(CIRCUIT_WASM) });
    const files =
      "Python" in program
        ? { python: program.Python.flatMap(splitFiles) }
        : { binary: new Uint8Array(await program.Binary.arrayBuffer()) };
    session = await Session.open(files, options, platform);
    await session.findWiring();
    sayWired();
  } else {
    const deadline = performance.now() + Math.max(STRETCH_MS, request.Advance);
    session.runUntil(session.time + request.Advance * MILLISECOND, () => performance.now() < deadline);
    const now = session.time;
    if (now < LAST_LOOK && (await session.review(session.hasEnded, saySearching))) {
      sayWired();
      session.runUntil(now);
    }
  }
  report();
}

// One at a time, although some wait for a download.
let served = Promise.resolve();
self.addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  served = served
    .then(() => serve(request))
    .catch((fault: unknown) => {
      const other = `It could not be run (${String(fault)}). Check the connection, and reload the page.`;
      respond({ Failed: { reason: typeof fault === "string" ? fault : other } });
    });
});
