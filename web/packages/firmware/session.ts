// A program on a board: the trials that find its wiring, and then the run with the module attached.
import { Circuit, type Finding, type Input, type Options, type PythonFile } from "lcdlab-wasm-firmware";
import { MILLISECOND, SECOND, SerialAndAnalogue, type Engine, type LoadedProgram } from "./engine.ts";
import { readClock, readTime } from "./quantities.ts";

/** An Uno's fuses hold it in reset for this long, and its bootloader then stands aside. */
const START = "65ms";
const CLOCK = "16MHz";
const SLICE = 10 * MILLISECOND;
/** How often the circuit is asked what the traffic shows. */
const STEP = 250 * MILLISECOND;
/** The most that a first trial looks at, and how far past the run's own time a later one goes. */
const FIRST_LOOK = 2 * SECOND;
const LOOK_AHEAD = 2 * STEP;
/** How long a program is followed, if a shorter run leaves its wiring in doubt. */
const LONG_LOOK = 10 * SECOND;

export type Program = { binary: Uint8Array } | { python: PythonFile[] };

/** What differs between a worker and Node. */
export interface Platform {
  /** One of the site's files. */
  compile(file: string): Promise<WebAssembly.Module>;
  /** Does a slice of a run, and gives whether that came back by itself. */
  guard(slice: () => void): boolean;
}

async function load(program: Program, circuit: Circuit, options: Options, platform: Platform): Promise<LoadedProgram> {
  if ("python" in program) return (await import("./python/engine.ts")).load(program.python, circuit, platform.compile);
  return (await import("./avr/engine.ts")).load(circuit.memories()!, circuit, readClock(options.clock || CLOCK));
}

export class Session {
  io = new SerialAndAnalogue();
  #engine!: Engine;
  #isStuck = false;
  /** How much of the program the wiring rests on. A run that has started again is not reviewed before then. */
  #looked = 0;
  /** What the user has done, for when the run is started again, and how much of it this run has had. */
  #inputs: { time: number; input: Input }[] = [];
  #applied = 0;

  private constructor(
    readonly circuit: Circuit,
    readonly program: LoadedProgram,
    /** When the program starts. */
    readonly start: number,
    private readonly platform: Platform,
  ) {}

  /** What is wrong with the program's file or the options is thrown as a sentence, here and below. */
  static async open(program: Program, options: Options, platform: Platform): Promise<Session> {
    const start = readTime(options.start || START);
    const circuit = new Circuit("binary" in program ? program.binary : undefined, options);
    if ("binary" in program) circuit.setClock(readClock(options.clock || CLOCK), start);
    return new Session(circuit, await load(program, circuit, options, platform), start, platform);
  }

  get time(): number {
    return this.#engine.time;
  }

  get hasEnded(): boolean {
    return this.#isStuck || this.#engine.hasEnded;
  }

  get findings(): Finding[] {
    const findings = [...this.#engine.findings];
    const message = "The program went on computing without a sleep or a pin call, so it is ended here.";
    if (this.#isStuck) findings.unshift({ code: "cut-short", message, help: "", time: this.time });
    return findings;
  }

  get hasFailed(): boolean {
    return this.#engine.findings.some(({ code }) => code === "firmware");
  }

  async #restart(): Promise<void> {
    this.io = new SerialAndAnalogue();
    this.#applied = 0;
    this.#isStuck = false;
    this.#engine = await this.program.start(this.io, this.start);
  }

  /** Makes trials that end by `time`, and leaves the program at its start with the module attached. */
  async findWiring(time: number = this.start + FIRST_LOOK): Promise<void> {
    do {
      // oxlint-disable-next-line no-await-in-loop -- Each trial depends on the one before.
      await this.#restart();
      do this.runUntil(Math.min(time, this.time + STEP));
      while (this.time < time && !this.hasEnded && !this.circuit.hasSeenEnough());
    } while (!this.circuit.endTrial());
    this.#looked = Math.max(this.#looked, this.time);
    await this.#restart();
  }

  /**
   * Looks again at the wiring, if the run has given more to go on. Gives whether the program is back at its start,
   * and calls `onRestart` as soon as it knows that.
   */
  async review(isLast: boolean, onRestart: () => void = () => {}): Promise<boolean> {
    if (isLast ? this.time <= this.#looked : this.time < this.#looked + STEP) return false;
    this.#looked = this.time;
    const next = this.circuit.review(isLast);
    if (next === "carry on") return false;
    onRestart();
    await (next === "search" ? this.findWiring(this.time + LOOK_AHEAD) : this.#restart());
    return true;
  }

  async #follow(end: number): Promise<void> {
    while (this.time < end && !this.hasEnded) {
      this.runUntil(Math.min(end, this.time + STEP));
      // oxlint-disable-next-line no-await-in-loop -- A review may start the run again.
      await this.review(this.time >= end || this.hasEnded);
    }
  }

  /** Finds the wiring, and runs the program from its start until `end` with the module attached. */
  async runWired(end: number): Promise<void> {
    await this.findWiring();
    await this.#follow(end);
    if (end >= this.start + LONG_LOOK || this.hasEnded || !this.circuit.wired().guess) return;
    await this.#follow(this.start + LONG_LOOK);
    this.circuit.attach();
    await this.#restart();
    this.runUntil(end);
  }

  runUntil(time: number, keepGoing: () => boolean = () => true): void {
    while (this.time < time && !this.hasEnded && keepGoing()) {
      const next = this.#inputs[this.#applied];
      if (next && next.time <= this.time) {
        this.#applied += 1;
        this.#apply(next.input);
        continue;
      }
      const end = Math.min(time, this.time + SLICE, next?.time ?? Infinity);
      this.#isStuck = !this.platform.guard(() => this.#engine.runUntil(end));
    }
  }

  /** If it `mayRestart`, the input is kept, to be given again at the same time. */
  give(input: Input, mayRestart: boolean): void {
    if (mayRestart) this.#inputs.push({ time: this.time, input });
    else this.#apply(input);
  }

  #apply(input: Input): void {
    if ("Switch" in input) this.circuit.setSwitch(input.Switch.pin, input.Switch.level);
    else if ("Slider" in input) this.io.levels.set(input.Slider.pin, input.Slider.level);
    else this.io.typed.push(...new TextEncoder().encode(input.Text));
    this.#engine.sampleInputs();
  }
}
