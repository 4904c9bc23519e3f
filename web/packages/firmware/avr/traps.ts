// avr8js ignores SLEEP, and runs on through erased flash. Its one instruction that calls out is
// WDR, so that is put wherever the engine must be told, at no cost to the others.

export type Trap = "sleep" | "erased" | "no handler";

const WDR = 0x95a8;
const SLEEP = 0x9588;
const JMP = 0x940c;
const ERASED = 0xffff;

const hasOperand = (word: number): boolean => (word & 0xfe0c) === JMP || (word & 0xfc0f) === 0x9000;

/** Where the jump at `at` goes, if it is one. */
function target(words: Uint16Array, at: number): number | undefined {
  const word = words[at] ?? 0;
  if (word >> 12 === 0xc) return at + 1 + ((word << 20) >> 20);
  return word === JMP ? words[at + 1] : undefined;
}

export interface Trapped {
  /** What is executed. What the program reads as data stays as it was. */
  words: Uint16Array;
  /** `undefined` for the program's own WDR. */
  trapAt(address: number): Trap | undefined;
}

export function setTraps(flash: Uint8Array): Trapped {
  const original = new Uint16Array(flash.buffer);
  // avr-libc points each unused vector at one jump back to address 0.
  const vectors = Array.from({ length: 25 }, (_, index) => target(original, 2 + index * 2) ?? 0);
  const unhandled = vectors.find((to) => to > 0 && target(original, to) === 0);
  const trapAt = (address: number): Trap | undefined => {
    if (address === unhandled) return "no handler";
    if (hasOperand(original[address - 1] ?? 0)) return undefined;
    return original[address] === ERASED ? "erased" : original[address] === SLEEP ? "sleep" : undefined;
  };
  return { words: original.map((word, address) => (trapAt(address) ? WDR : word)), trapAt };
}
