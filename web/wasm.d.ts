// The glue that wasm-bindgen writes during the build. bundle.mjs points these names at it.

/** See web/tools/src/lib.rs. Its messages are those of web/messages. */
declare module "lcdlab-tools" {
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

declare module "lcdlab-embed-wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** See crates/embed/src; its messages.rs has the other side of these types. */
declare module "lcdlab-embed" {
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
