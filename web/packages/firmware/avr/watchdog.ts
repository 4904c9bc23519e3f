// The watchdog. avr8js's own knows only the newer chips' register, and resets nothing but the CPU.
import type { CPU } from "avr8js";
import type { Chip } from "./chips.ts";
import type { SystemClock } from "./clock.ts";

export const WDRF = 0x08;
const WDIF = 0x80;
const WDIE = 0x40;
const WDP3 = 0x20;
/** The ATmega16 and 32 call it WDTOE. */
const WDCE = 0x10;
const WDE = 0x08;
const WDP = 0x07;
/** From the start of the write that sets WDCE to the start of the last that it lets through. */
const CHANGE_CYCLES = 5;

export class Watchdog {
  #countsFrom = 0;
  #mayChangeUntil = -1;
  readonly #timeOut;

  constructor(
    private readonly cpu: CPU,
    private readonly chip: Chip,
    private readonly clock: SystemClock,
    private readonly onReset: () => void,
  ) {
    const { WDTCSR, interrupt } = chip.watchdog;
    this.#timeOut = {
      address: interrupt,
      flagRegister: WDTCSR,
      flagMask: WDIF,
      enableRegister: WDTCSR,
      enableMask: WDIE,
    };
    cpu.writeHooks[WDTCSR] = (value, old) => {
      this.#write(value, old);
      return true;
    };
    this.#write(0, 0);
  }

  get isEnabled(): boolean {
    return (this.#control & (WDE | WDIE)) !== 0;
  }

  /** What WDR does. */
  restart(cycle = this.cpu.cycles): void {
    this.#countsFrom = cycle;
  }

  /** As Optiboot does before it starts a sketch. */
  switchOff(): void {
    this.cpu.data[this.chip.MCUSR]! &= ~WDRF;
    this.#write(0, 0);
  }

  get #control(): number {
    return this.cpu.data[this.chip.watchdog.WDTCSR]!;
  }

  get #cyclesLeft(): number {
    const doublings = ((this.#control & WDP3) >> 2) | (this.#control & WDP);
    return (
      this.#countsFrom +
      Math.round(this.chip.watchdog.seconds * this.clock.frequency) * 2 ** doublings -
      this.cpu.cycles
    );
  }

  #write(written: number, old: number): void {
    const { cpu, chip } = this;
    const { WDTCSR, interrupt, guardsPrescaler } = chip.watchdog;
    const value = written & (interrupt ? 0xff : WDCE | WDE | WDP);
    const guarded = cpu.cycles <= this.#mayChangeUntil ? 0 : WDE | (guardsPrescaler ? WDP3 | WDP : 0);
    // On the chips whose watchdog can interrupt, WDRF holds WDE set.
    const isHeld = interrupt && cpu.data[chip.MCUSR]! & WDRF;
    if (!this.isEnabled) this.restart();
    this.#mayChangeUntil = value & WDCE && value & WDE ? cpu.cycles + CHANGE_CYCLES : -1;
    cpu.data[WDTCSR] = (value & ~(guarded | WDCE | WDIF)) | (old & (guarded | WDIF)) | (isHeld ? WDE : value & WDE);
    cpu.clearInterruptByFlag(this.#timeOut, value);
    cpu.updateInterruptEnable(this.#timeOut, value);
    cpu.clearClockEvent(this.#check);
    if (this.isEnabled) cpu.addClockEvent(this.#check, this.#cyclesLeft);
  }

  readonly #check = (): void => {
    if (this.#cyclesLeft <= 0) {
      if (!(this.#control & WDIE)) return this.onReset();
      this.cpu.setInterruptFlag(this.#timeOut);
      // With both set, the first time-out interrupts and the second resets.
      if (this.#control & WDE) this.cpu.data[this.chip.watchdog.WDTCSR]! &= ~WDIE;
      this.restart();
    }
    this.cpu.addClockEvent(this.#check, this.#cyclesLeft);
  };
}
