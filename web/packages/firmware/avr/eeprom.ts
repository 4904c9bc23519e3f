// avr8js's EEPROM, with the chip's size and its time for a write.
import { AVREEPROM, type CPU } from "avr8js";
import type { Chip } from "./chips.ts";

/** The chip ignores the bits of an address that lie beyond `memory`. */
export function connectEeprom(cpu: CPU, { eeprom }: Chip, memory: Uint8Array, hertz: number): void {
  const backend = {
    readMemory: (address: number) => memory[address % memory.length]!,
    writeMemory: (address: number, value: number) => void (memory[address % memory.length]! &= value),
    eraseMemory: (address: number) => void (memory[address % memory.length] = 0xff),
  };
  const half = Math.round((eeprom.seconds * hertz) / 2);
  void new AVREEPROM(cpu, backend, { ...eeprom, eraseCycles: half, writeCycles: half });
}
