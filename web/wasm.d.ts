// The glue that wasm-bindgen writes during the build. bundle.mjs points these names at it.

/** See crates/wasm-tools/src/lib.rs. Its messages are those of crates/wasm-messages. */
declare module "lcdlab-wasm-tools" {
  /** The one response that is not written in Rust. */
  export interface Failed {
    Failed: { reason: string };
  }

  export default function init(options: { module_or_path: URL }): Promise<unknown>;
  export function initSync(options: { module: BufferSource }): unknown;
  export function serve(request: unknown): void;

  export interface Drawn {
    html: string;
    keepsSource: boolean;
    complaints: { line: number; text: string; isFatal: boolean }[];
  }

  export function drawBlock(words: string, source: string): Drawn | undefined;
}

declare module "lcdlab-wasm-element-wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** See crates/wasm-element/src; its messages.rs has the other side of these types. */
declare module "lcdlab-wasm-element" {
  export type Chips = "none" | "first" | "second" | "both";
  export type Line = "rs" | "rw" | "e" | "e2" | "cs1" | "cs2" | "rst" | "scl" | "sda";
  export type Levels = Record<Line, boolean> & { db: number };

  export interface Appearance {
    /** The glass alone, rather than the whole board. */
    glass: boolean;
    lit: boolean;
    contrast: number;
    /** Colours; the module's own if they are empty. */
    paper: string;
    ink: string;
  }

  export interface Board {
    svg: string;
    /** In the units of the SVG. */
    glassWidth: number;
    glassHeight: number;
  }

  export interface Problem {
    line: number;
    text: string;
    isNote: boolean;
    isUnmetExpect: boolean;
  }

  export interface Table {
    registers: string[];
    rows: { address: string; bytes: { hex: string; character: string; isOnGlass: boolean; isPointedAt: boolean }[] }[];
  }

  export function reply(source: string, typed: string): { line: string | undefined; caption: string };
  export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };

  export class Machine {
    constructor(source: string, module: string, isExercise: boolean);
    free(): void;
    seek(count: number): number;
    steps(time: number): number;
    line(count: number): number | undefined;
    commands(codes: Uint8Array): void;
    data(bytes: Uint8Array): void;
    readStatus(): number;
    readData(): number;
    select(chips: Chips): void;
    pins(levels: Partial<Levels>): Levels;
    wait(nanoseconds: number): void;
    state(): unknown;
    problems(): Problem[];
    memory(): Table[];
    label(): string;
    blink(): number | undefined;
  }

  export class Display {
    show(machine: Machine, appearance: Appearance, cursorFilled: boolean): Board | undefined;
    advance(milliseconds: number): boolean;
    paint(width: number, height: number): number;
  }
}

/** See crates/wasm-firmware/src. Times are nanoseconds since power-on, and what it throws is a sentence for the user. */
declare module "lcdlab-wasm-firmware" {
  export interface Failure {
    message: string;
    help: string;
    line?: number | undefined;
    time: number;
    isError: boolean;
  }

  export interface Memories {
    chip: string;
    flash: Uint8Array;
    eeprom: Uint8Array;
  }

  export interface Wired {
    channels: { doubt: string | null };
    guess: string | null;
  }

  export interface Switch {
    pin: string;
    isPulledUp: boolean;
  }

  export interface Ending {
    report: { diagnostics: { code: string; severity: string; message: string; time_ns: number }[] };
    glass: string;
  }

  export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  export function decode(file: Uint8Array): string;

  export class Board {
    constructor(file: Uint8Array | undefined, map: string, setup: string);
    memories(): Memories | undefined;
    setProcessor(processor: { counter(): number; stack(): Uint8Array }): void;
    restartTrials(): void;
    hasSeenEnough(): boolean;
    endTrial(): boolean;
    hasMoreToGoOn(): boolean;

    addPin(name: string): number | undefined;
    noteVariable(variable: string, pin: string): void;
    setPort(time: number, port: number, outputs: number, highs: number): boolean;
    sampleInputs(time: number): number;
    inputs(port: number): number;
    noteRead(): void;
    setSwitch(pin: string, level: boolean | undefined): void;
    i2cStart(time: number, scl: number, sda: number, period: number): void;
    i2cTransfer(time: number, scl: number, sda: number, period: number, bits: number): number;
    i2cStop(time: number, scl: number, sda: number, period: number): void;

    wired(): Wired;
    takeChanges(): BigUint64Array;
    switches(): Switch[];
    rest(time: number): number;
    problems(time: number, failure: Failure | undefined): unknown[];
    ending(time: number, failure: Failure | undefined): Ending;
  }
}
