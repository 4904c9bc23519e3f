// The glue that wasm-bindgen writes during the build. bundle.mjs points these names at it.

declare module "lcdlab-tools" {
  export default function init(options: { module_or_path: URL }): Promise<unknown>;
}

/** See crates/embed/src/lib.rs. */
declare module "lcdlab-embed" {
  export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };

  export class Machine {
    constructor(source: string, module: string);
    free(): void;
    seek(count: number): number;
    steps(time: number): number;
    line(count: number): number;
    send(kind: number, byte: number): number;
    pins(mask: number, levels: number): number;
    wait(nanoseconds: number): void;
    state(): unknown;
    label(): string;
    blink(): number;
  }

  export class Display {
    show(machine: Machine, blink: boolean, glass: boolean, lit: boolean, contrast: number, paper: string, ink: string): string;
    side(which: number): number;
    advance(milliseconds: number): boolean;
    paint(width: number, height: number): number;
  }
}
