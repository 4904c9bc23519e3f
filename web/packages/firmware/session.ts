// A program on a board: the trials that find its wiring, and then the run with the module attached.
import { Circuit, type Failure, type Input, type Options, type PythonFile } from "lcdlab-wasm-firmware";
import { MILLISECOND, SerialAndAnalogue, type Engine, type LoadedProgram } from "./engine.ts";
import { readClock, readTime } from "./quantities.ts";

/** An Uno's fuses hold it in reset for this long, and its bootloader then stands aside. */
const START = "65ms";
const CLOCK = "16MHz";
const SLICE = 10 * MILLISECOND;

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
    const circuit = new Circuit("binary" in program ? program.binary : undefined, options.map, options.setup);
    return new Session(circuit, await load(program, circuit, options, platform), start, platform);
  }

  get time(): number {
    return this.#engine.time;
  }

  get hasEnded(): boolean {
    return this.#isStuck || this.#engine.hasEnded;
  }

  get failure(): Failure | undefined {
    if (!this.#isStuck) return this.#engine.failure;
    const message = "The program went on computing without a sleep or a pin call, so it is ended here.";
    return { message, help: "", time: this.time, isError: false };
  }

  async #restart(): Promise<void> {
    this.io = new SerialAndAnalogue();
    this.#applied = 0;
    this.#isStuck = false;
    this.#engine = await this.program.start(this.io, this.start);
  }

  /** Looks at the program until `time`, as often as it takes, and leaves it at its start with the module attached. */
  async findWiring(time: number): Promise<void> {
    this.circuit.restartTrials();
    do {
      // oxlint-disable-next-line no-await-in-loop -- Each trial depends on the one before.
      await this.#restart();
      this.runUntil(time, () => !this.circuit.hasSeenEnough());
    } while (!this.circuit.endTrial());
    await this.#restart();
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
