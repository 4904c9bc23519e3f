// MicroPython's WebAssembly port, shut off from JavaScript, and able to pause.
//
// As it comes, `import js` gives a program the whole host. Here every import of the wasm that deals
// in JavaScript's objects is replaced, so that all it can reach is a table of functions on numbers.
// build.mjs has put the wasm through Asyncify, so that a call to one of them can unwind the stack.
import createModule from "@micropython/micropython-webassembly-pyscript/micropython.mjs";

/** Its own stack, its memory, and a file system that lives in that. */
const HARMLESS = /^(?:invoke_|__syscall_|fd_|_abort_js$|_emscripten_throw_longjmp$|emscripten_resize_heap$)/;
/** This port collects garbage only between programs, so the heap grows for as long as one runs. */
const MOST_BYTES = 256 << 20;
const HEAP_BYTES = 8 << 20;
const STACK_WORDS = 16 << 10;
const UNWOUND_BYTES = 1 << 20;

/** How the port passes a value: its kind, and two more words. */
const VALUE_BYTES = 12;
const [EXCEPTION, BOOLEAN, INTEGER, FLOAT, TEXT, OBJECT] = [-1, 2, 3, 4, 5, 7];
/** References 0 and 1 are the port's own. */
const FIRST_REFERENCE = 2;
const UNWINDING = 1;

export type HostFunction = (...values: never[]) => number | boolean | void;

export interface Host {
  /** What `import js` has. */
  functions: Record<string, HostFunction>;
  /** Asked before each call of one. */
  mustPause(): boolean;
  print(byte: number): void;
}

interface Exports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  mp_js_init(stack: number, heap: number): void;
  proxy_c_init(): void;
  mp_js_do_exec(text: number, length: number, result: number): void;
  asyncify_get_state(): number;
  asyncify_start_unwind(data: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(data: number): void;
  asyncify_stop_rewind(): void;
}

/** Thrown through the interpreter, which cannot be used again. */
export class Trespass extends Error {}

export class Interpreter {
  /** Of the exception that ended the program, if one did. */
  traceback: string | undefined;
  #wasm!: Exports;
  #view = new DataView(new ArrayBuffer(0));
  #entry: [text: number, length: number, result: number] = [0, 0, 0];
  #unwound = 0;
  #isPaused = false;

  private constructor(private readonly host: Host) {}

  /** Ready to run `main`, with `files` under their paths. */
  static async create(module: WebAssembly.Module, host: Host, files: Map<string, string>, main: string) {
    const self = new Interpreter(host);
    const { FS } = await createModule({
      instantiateWasm(imports, done) {
        const env = self.#confine(imports.env);
        void WebAssembly.instantiate(module, { env, wasi_snapshot_preview1: env }).then((instance) => {
          self.#wasm = instance.exports as unknown as Exports;
          return done(instance);
        });
      },
      stdin: () => null,
      stdout: host.print,
      stderr: host.print,
      printErr: () => {},
    });
    // These lead to the real terminal.
    for (const device of ["/dev/tty", "/dev/tty1"]) FS.unlink(device);
    for (const [path, text] of files) {
      FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      FS.writeFile(path, text);
    }
    const [wasm, code] = [self.#wasm, new TextEncoder().encode(main)];
    wasm.mp_js_init(STACK_WORDS, HEAP_BYTES);
    wasm.proxy_c_init();
    self.#unwound = wasm.malloc(UNWOUND_BYTES);
    self.#entry = [wasm.malloc(code.length), code.length, wasm.malloc(VALUE_BYTES)];
    new Uint8Array(wasm.memory.buffer).set(code, self.#entry[0]);
    return self;
  }

  get #memory(): DataView {
    if (this.#view.buffer.byteLength === 0) this.#view = new DataView(this.#wasm.memory.buffer);
    return this.#view;
  }

  #text(start: number, length?: number): string {
    const bytes = new Uint8Array(this.#wasm.memory.buffer, start, length);
    return new TextDecoder().decode(length === undefined ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
  }

  #read(value: number): number | string {
    const memory = this.#memory;
    const [kind, first] = [memory.getInt32(value, true), memory.getInt32(value + 4, true)];
    if (kind === TEXT || kind === EXCEPTION) return this.#text(memory.getInt32(value + 8, true), first);
    return kind === FLOAT ? memory.getFloat64(value + 4, true) : kind === INTEGER || kind === BOOLEAN ? first : 0;
  }

  #write(value: number, kind: number, content: number): void {
    this.#memory.setInt32(value, kind, true);
    this.#memory.setInt32(value + 4, content, true);
  }

  #confine(offered: Record<string, (...values: number[]) => unknown>): WebAssembly.ModuleImports {
    const [names, functions] = [Object.keys(this.host.functions), Object.values(this.host.functions)];
    const call = (reference: number, result: number, values: number[]): void => {
      if (this.#isPaused) {
        this.#wasm.asyncify_stop_rewind();
        this.#isPaused = false;
      } else if (this.host.mustPause()) {
        return this.#pause();
      }
      const called = functions[reference - FIRST_REFERENCE] ?? refuse;
      this.#write(result, INTEGER, Number(called(...(values.map((it) => this.#read(it)) as never[])) ?? 0));
    };
    const refuse = (): never => {
      throw new Trespass();
    };
    const own: typeof offered = {
      lookup_attr: (reference, name, result) => {
        const index = reference === 0 ? names.indexOf(this.#text(name)) : -1;
        if (index >= 0) this.#write(result, OBJECT, FIRST_REFERENCE + index);
        return index >= 0;
      },
      has_attr: () => false,
      call0: (reference, result) => call(reference, result, []),
      call1: (reference, _, a, result) => call(reference, result, [a]),
      call2: (reference, _, a, b, result) => call(reference, result, [a, b]),
      calln: (reference, _, count, first, result) =>
        call(
          reference,
          result,
          Array.from({ length: Math.min(count, 4) }, (__, index) => first + index * VALUE_BYTES),
        ),
      proxy_js_free_obj: () => {},
      // Every run of a program must go the same way.
      mp_js_random_u32: () => 44780,
      mp_js_ticks_ms: () => 0,
      mp_js_time_ms: () => 0,
      emscripten_resize_heap: (size) => size >>> 0 <= MOST_BYTES && offered["emscripten_resize_heap"]!(size),
    };
    const confined = Object.entries(offered).map(([name, it]) => [
      name,
      own[name] ?? (HARMLESS.test(name) ? it : refuse),
    ]);
    return Object.fromEntries(confined);
  }

  #pause(): void {
    // Asyncify's header: where the unwound stack goes on, and where it must end.
    this.#write(this.#unwound, this.#unwound + 8, this.#unwound + UNWOUND_BYTES);
    this.#wasm.asyncify_start_unwind(this.#unwound);
  }

  /** Starts or goes on, and gives whether the program has ended rather than paused. */
  run(): boolean {
    if (this.#isPaused) this.#wasm.asyncify_start_rewind(this.#unwound);
    this.#wasm.mp_js_do_exec(...this.#entry);
    this.#isPaused = this.#wasm.asyncify_get_state() === UNWINDING;
    if (this.#isPaused) this.#wasm.asyncify_stop_unwind();
    else if (this.#memory.getInt32(this.#entry[2], true) === EXCEPTION) {
      // After the exception's type, and a separator.
      this.traceback = String(this.#read(this.#entry[2])).split("\x04").at(-1);
    }
    return !this.#isPaused;
  }
}
