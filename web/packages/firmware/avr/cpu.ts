// avr8js's CPU, with the chip's delay before an interrupt, and the jumps that it cannot make.
import { CPU } from "avr8js";
import type { Chip } from "./chips.ts";

const SREG = 0x5f;
const I = 0x80;
/** avr8js adds this much for the registers to the size that it is given. */
const REGISTER_BYTES = 0x100;

export class Cpu extends CPU {
  /** Whether I was set before the last instruction. */
  private mayInterrupt = false;

  /** `words` are executed, and `flash` is what the program reads as data. */
  constructor(chip: Chip, words: Uint16Array, flash: Uint8Array) {
    super(words, chip.dataBytes - REGISTER_BYTES);
    // A hook far beyond the others would turn a growing array into a slow dictionary.
    const noHooks = () => Array.from({ length: chip.dataBytes });
    Object.assign(this, { progBytes: flash, readHooks: noHooks(), writeHooks: noHooks() });
    this.SP = chip.initialSP;
  }

  get hasI(): boolean {
    return (this.data[SREG]! & I) !== 0;
  }

  /** One more instruction runs after SEI, RETI or a write to SREG. avr-gcc moves SP in that time. */
  override get interruptsEnabled(): boolean {
    return this.mayInterrupt && this.hasI;
  }

  /** For an interrupt that is raised from outside, between two instructions. */
  delayInterrupts(): void {
    this.mayInterrupt = false;
  }

  /** Makes the one-cycle instruction under way an RJMP or an RCALL to `address`. */
  finishRelative(address: number, isCall: boolean): void {
    if (isCall) {
      const next = this.pc + 1;
      for (let byte = 0; byte < (this.pc22Bits ? 3 : 2); byte++) this.data[this.SP--] = next >> (8 * byte);
    }
    this.cycles += isCall ? 2 : 1;
    this.pc = address - 1;
  }

  /** Most instructions meet neither an event nor an interrupt, and pay only for this test. */
  override tick(): void {
    const event = this["nextClockEvent"];
    if (this.nextInterrupt >= 0 || (event !== null && event.cycles <= this.cycles)) this.#attend();
  }

  /** I is followed only while an interrupt is pending, so one that this tick raises must wait for the next. */
  #attend(): void {
    this.mayInterrupt &&= this.nextInterrupt >= 0;
    super.tick();
    this.mayInterrupt = this.hasI;
  }
}
