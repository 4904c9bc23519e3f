// The glue that wasm-bindgen writes during the build. bundle.mjs points these names at it.

/** See web/tools/src/lib.rs. Its messages are those of web/messages. */
declare module "lcdlab-tools" {
  /** The one response that is not written in Rust. */
  export interface Failed {
    Failed: { reason: string };
  }

  export default function init(options: { module_or_path: URL }): Promise<unknown>;
  export function serve(request: unknown): void;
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

  export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };

  export class Machine {
    constructor(source: string, module: string);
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
    label(): string;
    blink(): number | undefined;
  }

  export class Display {
    show(machine: Machine, appearance: Appearance, cursorFilled: boolean): Board | undefined;
    advance(milliseconds: number): boolean;
    paint(width: number, height: number): number;
  }
}
