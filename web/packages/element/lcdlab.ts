// The JavaScript API, for browsers and Node. docs/embedding.md is its guide.
import { Machine, type Chips, type Levels } from "lcdlab-wasm-element";
import { load } from "./wasm.ts";

/** An HD44780's state, under its datasheet's names. */
export interface CharacterChip {
  ac: number;
  ram: "ddram" | "cgram";
  shift: number;
  bf: boolean;
  d: boolean;
  c: boolean;
  b: boolean;
  i_d: boolean;
  s: boolean;
  dl: boolean;
  n: boolean;
  f: boolean;
  /** Indexed by address. */
  ddram: number[];
  cgram: number[];
}

/** A KS0108's state. */
export interface GraphicChip {
  on: boolean;
  page: number;
  y: number;
  start_line: number;
  status: number;
  output: number;
  /** Indexed by the page times 64, plus Y. */
  ram: number[];
}

export interface State {
  module: string;
  /** What the glass shows, a padded string for each row; none for a graphic module. */
  rows: string[];
  /** A string of `#` and `.` for each row of dots. */
  dots: string[];
  chips: (CharacterChip | GraphicChip)[];
  backlight: boolean;
  /** What the script's `read` statements returned. */
  reads: number[];
  time_ns: number;
}

/** Logic levels. `db` is DB7–0 as a byte, and `rst` is high when the module is not in reset. */
export type Pins = { db: number } & Record<(typeof LINES)[number], boolean>;

export interface Setup {
  /** As in a script's `bus` statement: `8bit`, `4bit` or `i2c 0x27`. */
  bus?: string;
  rom?: string;
  controller?: string;
}

const LINES = ["rs", "rw", "e", "e2", "cs1", "cs2", "rst", "scl", "sda"] as const;
const SELECTS = { none: "none", top: "first", left: "first", bottom: "second", right: "second", both: "both" } as const;

function checked(value: number, most: number, what: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new RangeError(`${String(value)} is not ${what}`);
}

const byte = (value: number): number => checked(value, 0xff, "a byte");

/** A module with a host wired to it, in simulated time. It fires `change` after each call that drives it. */
export class Lcd extends EventTarget {
  /** @internal */
  readonly machine: Machine;

  /** @internal */
  constructor(source: string, module = "", isExercise = false) {
    super();
    try {
      this.machine = new Machine(source, module, isExercise);
    } catch (reason) {
      throw typeof reason === "string" ? new Error(reason) : reason;
    }
  }

  /** A module whose power has just come on. */
  static create(module = "16x2", setup: Setup = {}): Promise<Lcd> {
    const lines = Object.entries(setup).filter(([, value]) => value);
    return Lcd.run(lines.map((line) => line.join(" ")).join("\n"), module);
  }

  /** A module as `script` leaves it. A script's error, or a failed `expect`, rejects with its line. */
  static async run(script: string, module?: string): Promise<Lcd> {
    await load();
    return new Lcd(script, module);
  }

  /** Writes instructions. This and the other byte-level calls wait for the chip first. */
  command(...codes: number[]): this {
    this.machine.commands(Uint8Array.from(codes, byte));
    return this.#changed(this);
  }

  /** Writes data: bytes, or ASCII text. */
  data(...items: (number | string)[]): this {
    const bytes = items.flatMap((it) => (typeof it === "string" ? Array.from(it, (c) => c.charCodeAt(0)) : it));
    this.machine.data(Uint8Array.from(bytes, byte));
    return this.#changed(this);
  }

  readStatus(): number {
    return this.#changed(this.machine.readStatus());
  }

  readData(): number {
    return this.#changed(this.machine.readData());
  }

  /** Chooses the controller of a 40x4 or a graphic module. */
  select(chips: keyof typeof SELECTS): this {
    const select: Chips | undefined = SELECTS[chips];
    if (!select) throw new RangeError(`${chips} is not a choice of chips`);
    this.machine.select(select);
    return this.#changed(this);
  }

  /** Changes some pins at once, with no regard for timing, and gives the level of every pin. */
  setPins(pins: Partial<Pins>): Pins {
    const levels: Partial<Levels> = {};
    // A caller in plain JavaScript may give 0 and 1.
    for (const line of LINES) if (pins[line] !== undefined) levels[line] = Boolean(pins[line]);
    if (pins.db !== undefined) levels.db = byte(pins.db ?? 0);
    return this.#changed(this.machine.pins(levels));
  }

  /** Lets simulated time pass. */
  advance(nanoseconds: number): this {
    this.machine.wait(checked(Math.ceil(nanoseconds), Number.MAX_SAFE_INTEGER, "a time"));
    return this;
  }

  get state(): State {
    return this.machine.state() as State;
  }

  get rows(): string[] {
    return this.state.rows;
  }

  get dots(): string[] {
    return this.state.dots;
  }

  #changed<T>(result: T): T {
    this.dispatchEvent(new Event("change"));
    return result;
  }
}
