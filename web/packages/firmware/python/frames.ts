// The calls that a running program is in, read from the interpreter's memory.
//
// This build has no `sys._getframe`, and a traceback holds only the calls that an exception has left. But the
// bytecode machine makes each call through JavaScript, with a pointer to its arguments, which lie in the
// caller's frame. The layouts are those of py/bc.h and py/obj.h.

/** In `mp_code_state_t`. */
const FRAME = { function: 0, instruction: 4, slots: 12, firstSlot: 20 };
/** In `mp_obj_fun_bc_t`. */
const FUNCTION = { context: 4, bytecode: 12 };
/** In `mp_module_context_t`: the names that a file uses, of which the first is its own. */
const NAMES = 8;
/** In `mp_obj_instance_t`. */
const INSTANCE = { capacity: 8, table: 12 };
const TYPE_FLAGS = 4;
const IS_CLASS = 0x200;
const MAX_SLOTS = 400;
const MAX_BYTECODE = 1 << 20;

export interface Frame {
  path: string;
  line: number;
  name: string;
  /** Tells its `self` from other objects. It is 0 in a plain function. */
  self: number;
  /** Those of its parameters that hold whole numbers. */
  numbers(): Map<string, number>;
  /** The same of the attributes of its `self`, if it has one. */
  attributes(): Map<string, number> | undefined;
}

/** What comes before a function's instructions. */
class Prelude {
  slots = 0;
  parameters = 0;
  /** Where its instructions start. */
  readonly code: number;
  readonly #linesEnd: number;

  constructor(
    private readonly memory: DataView,
    private at: number,
  ) {
    let byte = this.#next();
    let positional = byte & 3;
    let named = 0;
    this.slots = (byte >> 3) & 15;
    for (let n = 0; byte & 0x80; n++) {
      byte = this.#next();
      this.slots |= (byte & 0x30) << (2 * n);
      positional |= (byte & 4) << n;
      named |= ((byte & 8) >> 3) << n;
    }
    this.slots += 1;
    this.parameters = positional + named;
    let information = 0;
    let cells = 0;
    for (let n = 0; n === 0 || byte & 0x80; n++) {
      byte = this.#next();
      cells |= (byte & 1) << n;
      information |= ((byte & 0x7e) >> 1) << (6 * n);
    }
    this.#linesEnd = this.at + information;
    this.code = this.#linesEnd + cells;
  }

  #next(): number {
    return this.memory.getUint8(this.at++);
  }

  #number(): number {
    let number = 0;
    for (let byte = 0x80; byte & 0x80; number = (number << 7) | (byte & 0x7f)) byte = this.#next();
    return number;
  }

  /** Reads the rest: the indexes of its name and its parameters' names, and the line of `instruction`. */
  finish(instruction: number): { names: number[]; line: number } {
    const names = Array.from({ length: 1 + this.parameters }, () => this.#number());
    let offset = instruction - this.code;
    let line = 1;
    while (this.at < this.#linesEnd) {
      const byte = this.#next();
      offset -= byte & (byte & 0x80 ? 0x0f : 0x1f);
      if (offset < 0) break;
      line += byte & 0x80 ? ((byte << 4) & 0x700) | this.#next() : byte >> 5;
    }
    return { names, line };
  }
}

const isSmallInteger = (object: number): boolean => (object & 1) === 1;
const isName = (object: number): boolean => (object & 7) === 2;

export class Frames {
  constructor(
    private readonly memory: DataView,
    /** Of a Python string. */
    private readonly text: (object: number) => string,
  ) {}

  #isPointer(address: number): boolean {
    return address > 0 && address % 4 === 0 && address < this.memory.byteLength - 64;
  }

  #word(address: number): number {
    return this.memory.getInt32(address, true);
  }

  /** The frame among whose slots `pointer` lies. Most words are not such pointers. */
  around(pointer: number): Frame | undefined {
    if (!this.#isPointer(pointer)) return undefined;
    for (let slot = 0; slot < MAX_SLOTS; slot++) {
      const frame = pointer - FRAME.firstSlot - 4 * slot;
      if (frame <= 0) break;
      const slots = this.memory.getUint16(frame + FRAME.slots, true);
      const called = this.#word(frame + FRAME.function);
      if (slots < slot || slots === 0 || !this.#isPointer(called)) continue;
      const bytecode = this.#word(called + FUNCTION.bytecode);
      const instruction = this.#word(frame + FRAME.instruction);
      const isNear = bytecode > 0 && instruction > bytecode && instruction < bytecode + MAX_BYTECODE;
      if (!isNear || !this.#isPointer(instruction & ~3) || !this.#isPointer(this.#word(called + FUNCTION.context))) {
        continue;
      }
      const prelude = new Prelude(this.memory, bytecode);
      if (prelude.slots === slots && prelude.code <= instruction) return this.#read(frame, called, prelude);
    }
    return undefined;
  }

  #read(frame: number, called: number, prelude: Prelude): Frame {
    const table = this.#word(this.#word(called + FUNCTION.context) + NAMES);
    const nameAt = (index: number) => this.text((this.memory.getUint16(table + 2 * index, true) << 3) | 2);
    const { names, line } = prelude.finish(this.#word(frame + FRAME.instruction));
    // They are kept from the last slot backwards.
    const lastSlot = frame + FRAME.firstSlot + 4 * (prelude.slots - 1);
    const parameters = names.slice(1).map((name, index) => [nameAt(name), this.#word(lastSlot - 4 * index)] as const);
    const self = new Map(parameters).get("self") ?? 0;
    return {
      path: nameAt(0),
      line,
      name: nameAt(names[0]!),
      self,
      numbers: () => new Map(parameters.flatMap(([name, it]) => (isSmallInteger(it) ? [[name, it >> 1]] : []))),
      attributes: () => this.#attributes(self),
    };
  }

  #attributes(object: number): Map<string, number> | undefined {
    if (!this.#isPointer(object) || !(this.#word(this.#word(object) + TYPE_FLAGS) & IS_CLASS)) return undefined;
    const found = new Map<string, number>();
    const table = this.#word(object + INSTANCE.table);
    for (let index = 0; index < this.#word(object + INSTANCE.capacity); index++) {
      const key = this.#word(table + 8 * index);
      const value = this.#word(table + 8 * index + 4);
      if (isName(key) && isSmallInteger(value)) found.set(this.text(key), value >> 1);
    }
    return found;
  }
}
