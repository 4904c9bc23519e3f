declare module "*.py" {
  const text: string;
  export default text;
}

/** The part of Emscripten's loader that interpreter.ts uses. */
declare module "@micropython/micropython-webassembly-pyscript/micropython.mjs" {
  type Imports = Record<string, (...values: number[]) => unknown>;

  export default function createModule(options: {
    instantiateWasm(imports: { env: Imports }, done: (instance: WebAssembly.Instance) => void): void;
    stdin(): null;
    stdout(byte: number): void;
    stderr(byte: number): void;
    printErr(text: string): void;
  }): Promise<{
    FS: { mkdirTree(path: string): void; writeFile(path: string, text: string): void; unlink(path: string): void };
  }>;
}
