// MicroPython's WebAssembly port, shut off from JavaScript, and able to pause.
//
// As it comes, `import js` gives a program the whole host. Here every import of the wasm that deals
// in JavaScript's objects is replaced, so that all it can reach is a table of functions on numbers.
// build.mjs has put the wasm through Asyncify, so that a call to one of them can unwind the stack.
import createModule from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import { Frames, type Frame } from "./frames.ts";

/** Its own stack, its memory, and a file system that lives in that. */
const HARMLESS = /^(?:__syscall_|fd_|_abort_js$|_emscripten_throw_longjmp$|emscripten_resize_heap$)/;
/** Emscripten's numbers for ENOENT, EEXIST, ENOTDIR, EISDIR, EINVAL and ENOTEMPTY, and a board's. */
const ERRNOS: Record<number, number> = { 44: 2, 20: 17, 54: 20, 31: 21, 28: 22, 55: 39 };
const MAX_BYTES = 256 << 20;
const HEAP_BYTES = 8 << 20;
const STACK_WORDS = 16 << 10;
const UNWOUND_BYTES = 1 << 20;
const PAUSES_PER_COLLECTION = 20;
/** The most steps between two calls of the host: 5 s or more on a Pico. */
const MAX_STEPS = 10_000_000;

/** How the port passes a value: its kind, and two more words. */
const VALUE_BYTES = 12;
const EXCEPTION = -1;
const BOOLEAN = 2;
const INTEGER = 3;
const FLOAT = 4;
const TEXT = 5;
const OBJECT = 7;
const INSTANCE = 8;
/** References 0 and 1 are the port's own. */
const FIRST_REFERENCE = 2;

export type HostFunction = (...values: never[]) => number | boolean | void;

type Import = (...values: number[]) => unknown;

export interface Host {
  /** What `import js` has. */
  functions: Record<string, HostFunction>;
  /** Told before each call of one how many steps the bytecode machine has taken since the last. */
  computed(steps: number): void;
  /** Asked next. */
  mustPause(): boolean;
  print(byte: number): void;
}

interface Exports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(address: number): void;
  mp_js_init(stack: number, heap: number): void;
  proxy_c_init(): void;
  mp_js_do_exec(text: number, length: number, result: number): void;
  proxy_c_to_js_get_iter(reference: number): void;
  proxy_convert_mp_to_js_obj_cside(object: number, result: number): void;
  emscripten_stack_get_base(): number;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
  asyncify_start_unwind(data: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(data: number): void;
  asyncify_stop_rewind(): void;
}

/** Thrown through the interpreter, which cannot be used again. */
export class JavaScriptAccessError extends Error {}

/** As that, for a program that has taken too many steps at a stretch. */
export class EndlessComputing extends Error {}

/** A call out of the wasm that is under way. */
interface Call {
  stackPointer: number;
  values: number[];
}

function refuse(): never {
  throw new JavaScriptAccessError();
}

/** A system call fails by giving its error's number, negated. */
function withBoardErrors(systemCall: Import): Import {
  return (...values) => {
    const result = Number(systemCall(...values));
    return -(ERRNOS[-result] ?? -result);
  };
}

export class Interpreter {
  /** Of the exception that ended the program, if one did. */
  traceback: string | undefined;
  #wasm!: Exports;
  #view = new DataView(new ArrayBuffer(0));
  /** What startup.py hands over: the object that runs the program, and a block of the heap that is always kept. */
  #program = { reference: 0, roots: 0, rootBytes: 0 };
  #unwound = 0;
  #pauses = 0;
  #hasEnded = false;
  #isPaused = false;
  /** Outermost first. */
  #calls: Call[] = [];
  #depth = 0;
  #steps = 0;
  /** Room for one value. */
  #scratch = 0;
  #fresh = { memory: new Uint8Array(), stackPointer: 0 };

  private constructor(private readonly host: Host) {}

  /** With `files` under their paths. `prepare` is Python that calls startup.py's. */
  static async create(module: WebAssembly.Module, host: Host, files: Map<string, string>, prepare: string) {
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
    self.#wasm.mp_js_init(STACK_WORDS, HEAP_BYTES);
    self.#wasm.proxy_c_init();
    self.#unwound = self.#wasm.malloc(UNWOUND_BYTES);
    self.#scratch = self.#wasm.malloc(VALUE_BYTES);
    const fault = self.#execute(prepare);
    if (fault) throw new Error(fault);
    const memory = new Uint8Array(self.#wasm.memory.buffer).slice();
    self.#fresh = { memory, stackPointer: self.#wasm.emscripten_stack_get_current() };
    return self;
  }

  /** Puts a paused program back to its start. Its files stay as they are. */
  reset(): void {
    new Uint8Array(this.#wasm.memory.buffer).set(this.#fresh.memory);
    this.#wasm["_emscripten_stack_restore"](this.#fresh.stackPointer);
    this.#isPaused = false;
  }

  /** For a host's function: the calls of Python that have led to it, innermost first. */
  frames(): Frame[] {
    const frames = new Frames(this.#memory, (object) => {
      this.#wasm.proxy_convert_mp_to_js_obj_cside(object, this.#scratch);
      return String(this.#read(this.#scratch));
    });
    // The pointer to a call's arguments is the last value of the call.
    const pointers = this.#calls.slice(0, this.#depth).map(({ values }) => values.at(-1)!);
    return pointers.toReversed().flatMap((pointer) => frames.around(pointer) ?? []);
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
    const kind = memory.getInt32(value, true);
    const first = memory.getInt32(value + 4, true);
    if (kind === TEXT || kind === EXCEPTION) return this.#text(memory.getInt32(value + 8, true), first);
    if (kind === FLOAT) return memory.getFloat64(value + 4, true);
    return kind === INTEGER || kind === BOOLEAN || kind === INSTANCE ? first : 0;
  }

  #write(value: number, kind: number, content: number): void {
    this.#memory.setInt32(value, kind, true);
    this.#memory.setInt32(value + 4, content, true);
  }

  #confine(offered: Record<string, Import>): WebAssembly.ModuleImports {
    const all: Host["functions"] = {
      ...this.host.functions,
      hand_over: (reference: number, roots: number, rootBytes: number) =>
        void (this.#program = { reference, roots, rootBytes }),
      end: () => {
        this.#hasEnded = true;
        this.#pause();
      },
    };
    const names = Object.keys(all);
    const functions = Object.values(all);
    const call = (reference: number, result: number, values: number[]): void => {
      this.#keepCall(values);
      if (this.#isPaused) {
        this.#wasm.asyncify_stop_rewind();
        this.#isPaused = false;
      } else if (this.#program.reference) {
        this.host.computed(this.#steps);
        this.#steps = 0;
        if (this.host.mustPause()) return this.#pause();
      }
      const called = functions[reference - FIRST_REFERENCE] ?? refuse;
      this.#write(result, INTEGER, Number(called(...(values.map((it) => this.#read(it)) as never[])) ?? 0));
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
      emscripten_resize_heap: (size) => size >>> 0 <= MAX_BYTES && offered["emscripten_resize_heap"]!(size),
    };
    const confined = (name: string, it: Import): Import => {
      if (name.startsWith("invoke_")) return this.#nested(it);
      if (!HARMLESS.test(name)) return refuse;
      return name.startsWith("__syscall_") ? withBoardErrors(it) : it;
    };
    return Object.fromEntries(Object.entries(offered).map(([name, it]) => [name, own[name] ?? confined(name, it)]));
  }

  /**
   * Emscripten's `invoke_` notes the stack pointer, to go back to at an exception. Asyncify rewinds with
   * the innermost one, so without this each exception caught after a pause would leak some stack.
   */
  #keepCall(values: number[]): void {
    if (this.#isPaused) this.#wasm["_emscripten_stack_restore"](this.#calls[this.#depth]!.stackPointer);
    else this.#calls[this.#depth] = { stackPointer: this.#wasm.emscripten_stack_get_current(), values };
  }

  /** The bytecode machine does nearly all of its work through these, so each counts as a step. */
  #nested(invoke: Import): Import {
    return (...values) => {
      if (!this.#isPaused && ++this.#steps > MAX_STEPS) throw new EndlessComputing();
      this.#keepCall(values);
      this.#depth += 1;
      try {
        return invoke(...values);
      } finally {
        this.#depth -= 1;
      }
    };
  }

  #pause(): void {
    // Asyncify's header: where the unwound stack goes on, and where it must end.
    this.#write(this.#unwound, this.#unwound + 8, this.#unwound + UNWOUND_BYTES);
    this.#wasm.asyncify_start_unwind(this.#unwound);
  }

  /** Runs Python that never pauses, and gives the traceback if it fails. */
  #execute(text: string): string | undefined {
    const wasm = this.#wasm;
    const code = new TextEncoder().encode(text);
    const result = wasm.malloc(VALUE_BYTES + code.length);
    new Uint8Array(wasm.memory.buffer).set(code, result + VALUE_BYTES);
    // The paused program still needs these.
    const calls = this.#calls.slice();
    wasm.mp_js_do_exec(result + VALUE_BYTES, code.length, result);
    this.#calls = calls;
    this.#steps = 0;
    const hasFailed = this.#memory.getInt32(result, true) === EXCEPTION;
    // After the exception's type, and a separator.
    const traceback = hasFailed ? String(this.#read(result)).split("\x04").at(-1) : undefined;
    wasm.free(result);
    return traceback;
  }

  /**
   * The port cannot see a running program's stack, so it collects garbage only at an outermost `exec`.
   * A paused program's stack is all in memory: it is copied to where the collector looks.
   */
  #collectGarbage(): void {
    const wasm = this.#wasm;
    const { roots, rootBytes } = this.#program;
    const bytes = new Uint8Array(wasm.memory.buffer);
    const locals = bytes.subarray(this.#unwound, this.#memory.getUint32(this.#unwound, true));
    const stack = bytes.subarray(wasm.emscripten_stack_get_current(), wasm.emscripten_stack_get_base());
    if (stack.length + locals.length > rootBytes) return;
    bytes.fill(0, roots, roots + rootBytes);
    bytes.set(stack, roots);
    bytes.set(locals, roots + stack.length);
    this.#execute("");
  }

  /** Starts or goes on, and gives whether the program has ended rather than paused. */
  run(): boolean {
    if (this.#isPaused) this.#wasm.asyncify_start_rewind(this.#unwound);
    // The one way in that the port does not count as an `exec`. It comes back only by pausing.
    this.#wasm.proxy_c_to_js_get_iter(this.#program.reference);
    this.#wasm.asyncify_stop_unwind();
    if (this.#hasEnded) this.traceback = this.#execute("import _startup; _startup.raise_fault()");
    else if (++this.#pauses % PAUSES_PER_COLLECTION === 0) this.#collectGarbage();
    this.#isPaused = true;
    return this.#hasEnded;
  }
}
