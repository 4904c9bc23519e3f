// Tells the circuit which pin a program is testing. Only a few reads in every 10 ms are looked at, so the rest cost nothing.
// It does not recognise a bit that is picked out by shifts, or more than three instructions after the read.
import type { CPU } from "avr8js";
import type { Circuit } from "lcdlab-wasm-firmware";
import { MILLISECOND } from "../engine.ts";
import type { Clock } from "./twi.ts";

const PERIOD = 10 * MILLISECOND;
const READS_PER_PERIOD = 4;
const MAX_INSTRUCTIONS = 3;

const isSbicOrSbis = (word: number): boolean => (word & 0xfd00) === 0x9900;
const isSbrcOrSbrs = (word: number): boolean => (word & 0xfc08) === 0xfc00;
const isLds = (word: number): boolean => (word & 0xfe0f) === 0x9000;
const isAndi = (word: number): boolean => (word & 0xf000) === 0x7000;
const isAnd = (word: number): boolean => (word & 0xfc00) === 0x2000;
const rd = (word: number): number => (word >> 4) & 0x1f;
const rr = (word: number): number => (word & 0x0f) | ((word >> 5) & 0x10);

/** The bits that the program wants of the read under way, or 0 if that cannot be told. */
function testedBits({ progMem, pc, data }: CPU): number {
  const read = progMem[pc]!;
  if (isSbicOrSbis(read)) return 1 << (read & 7);
  const register = rd(read);
  const next = pc + (isLds(read) ? 2 : 1);
  for (const word of progMem.subarray(next, next + MAX_INSTRUCTIONS)) {
    if (isSbrcOrSbrs(word) && rd(word) === register) return 1 << (word & 7);
    if (isAndi(word) && (rd(word) | 0x10) === register) return (word & 0x0f) | ((word >> 4) & 0xf0);
    if (isAnd(word) && rd(word) !== rr(word)) {
      if (rd(word) === register) return data[rr(word)]!;
      if (rr(word) === register) return data[rd(word)]!;
    }
  }
  return 0;
}

/** `addresses` are those of each port's PIN. */
export function watchPolls(cpu: CPU, addresses: number[], circuit: Circuit, clock: Clock): void {
  // Deleting a hook would turn the array into a slow dictionary.
  const hooks: Record<number, CPU["readHooks"][number] | undefined> = cpu.readHooks;
  let reads = 0;

  function read(address: number): number {
    const bits = testedBits(cpu);
    const bit = 31 - Math.clz32(bits);
    if (bits === 1 << bit) circuit.notePoll(clock.now(), addresses.indexOf(address) * 8 + bit);
    else circuit.noteRead();
    if (++reads === READS_PER_PERIOD) for (const each of addresses) hooks[each] = undefined;
    return cpu.data[address]!;
  }

  function watch(): void {
    reads = 0;
    for (const address of addresses) hooks[address] = read;
    cpu.addClockEvent(watch, Math.ceil(PERIOD / clock.nanosecondsPerCycle()));
  }
  watch();
}
