// An AVR's cycles as the circuit's time.
import { AVRClock, type CPU } from "avr8js";
import { SECOND } from "../engine.ts";

export class SystemClock extends AVRClock {
  #lateCycles = 0;
  #latest = 0;

  /** `start` is the time of cycle 0. */
  constructor(
    cpu: CPU,
    hertz: number,
    private readonly start: number,
    CLKPR: number,
  ) {
    super(cpu, hertz, { CLKPR });
  }

  /** It never runs backwards. */
  now(): number {
    const time = this.start + this.timeNanos - this.#lateCycles * this.nanosecondsPerCycle();
    return (this.#latest = Math.max(this.#latest, time));
  }

  nanosecondsPerCycle(): number {
    return SECOND / this.frequency;
  }

  /** Does what fell due during an instruction, at the time when it did. */
  backdate(cycles: number, action: () => void): void {
    this.#lateCycles = cycles;
    action();
    this.#lateCycles = 0;
  }
}
