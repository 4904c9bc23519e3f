// avr8js ignores SLEEP, runs on through erased flash, and cannot jump backwards past address 0. Its one
// instruction that calls out is WDR, so that is put wherever the engine must be told, at no cost to the others.
import type { Chip } from "./chips.ts";

export type Trap = "sleep" | "erased" | "no handler" | "wrapping jump" | "wrapping call";

const NOP = 0x0000;
const WDR = 0x95a8;
const SLEEP = 0x9588;
const RETI = 0x9518;
const JMP = 0x940c;
const ERASED = 0xffff;
/** The top four bits of each. */
const RJMP = 0xc;
const RCALL = 0xd;

const hasOperand = (word: number): boolean => (word & 0xfe0c) === JMP || (word & 0xfc0f) === 0x9000;
/** Where an RJMP or an RCALL goes, before that wraps around the end of flash. */
const reach = (word: number, at: number): number => at + 1 + ((word << 20) >> 20);
const wrap = (words: Uint16Array, address: number): number => address & (words.length - 1);

/** Where the jump at `at` goes, if it is one. */
function target(words: Uint16Array, at: number): number | undefined {
  const word = words[at] ?? NOP;
  if (word >> 12 === RJMP) return wrap(words, reach(word, at));
  return word === JMP ? words[at + 1] : undefined;
}

/** The jumps to address 0 that unused vectors end in: avr-libc's shared one, or each of CodeVision's own. */
function unhandled(words: Uint16Array, { vectors }: Chip): Set<number> {
  const jumps = new Set<number>();
  const start = target(words, 0) ?? 0;
  for (let at = vectors.words; at < Math.min(start, vectors.count * vectors.words); at += vectors.words) {
    const to = target(words, at);
    if (to === 0) jumps.add(at);
    else if (to !== undefined && target(words, to) === 0) jumps.add(to);
    // Assembly often has its code where the later vectors would be.
    else if (to === undefined && ![RETI, NOP, ERASED].includes(words[at]!)) break;
  }
  return jumps;
}

export interface Trapped {
  /** What is executed. What the program reads as data stays as it was. */
  words: Uint16Array;
  /** `undefined` for the program's own WDR. */
  trapAt(address: number): Trap | undefined;
  /** Of the wrapping jump or call at `address`. */
  destination(address: number): number;
}

export function setTraps(flash: Uint8Array, chip: Chip): Trapped {
  const original = new Uint16Array(flash.buffer);
  const restarts = unhandled(original, chip);
  const trapAt = (address: number): Trap | undefined => {
    const word = original[address]!;
    if (restarts.has(address)) return "no handler";
    // With no JMP, and so little RAM, no operand looks like these two. What is before them may be data.
    const wraps = (word >> 12 === RJMP || word >> 12 === RCALL) && reach(word, address) < 0;
    if (hasOperand(original[address - 1] ?? NOP) && !(wraps && chip.vectors.words === 1)) return undefined;
    if (wraps) return word >> 12 === RJMP ? "wrapping jump" : "wrapping call";
    return word === ERASED ? "erased" : word === SLEEP ? "sleep" : undefined;
  };
  return {
    words: original.map((word, address) => (trapAt(address) ? WDR : word)),
    trapAt,
    destination: (address) => wrap(original, reach(original[address]!, address)),
  };
}
