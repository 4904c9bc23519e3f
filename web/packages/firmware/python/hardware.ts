// The board as the stand-ins for `machine` and `time` see it: what they import from `js`.
import type { Circuit } from "lcdlab-wasm-firmware";
import type { SerialAndAnalogue } from "../engine.ts";
import type { HostFunction } from "./interpreter.ts";

/** What each call of a pin, each sleep and each turn of a loop takes: about a Pico's time. */
export const CALL_NS = 5000;
/** What a step of the bytecode machine takes: no more than on a Pico, so that no missing delay is hidden. */
const STEP_NS = 500;
/** `CALL_NS` stands for the few steps between a driver's calls. More than this many at a stretch are a computation. */
const DRIVER_STEPS = 400;
/** Short stretches take time too once they are this far ahead of the clock, so that any run ends in good time. */
const MAX_OWED_NS = 10_000_000;
const RESET_NS = 100_000_000;
/** As `machine` numbers the causes of a reset. */
const POWER_ON = 1;
const WATCHDOG = 3;
const TICKS_PERIOD = 2 ** 30;
const FALLING = 4;
const RISING = 8;

export class Hardware {
  /** How far the program may run. */
  until = 0;
  readonly #outputs = new Uint8Array(256);
  readonly #highs = new Uint8Array(256);
  #bus: [scl: number, sda: number, period: number] = [0, 0, 0];
  /** Under the numbers of their handlers. A timer with no period fires once. */
  readonly #timers = new Map<number, { due: number; period: number }>();
  readonly #interrupts = new Map<number, { line: number; edges: number; level: boolean }>();
  readonly #pending = new Set<number>();
  /** When the computing so far would be done, and when the last stretch of it ended by the clock. */
  #computedUntil = 0;
  #lastCall = 0;
  #resetCause = POWER_ON;
  #nextReset: { time: number; cause: number; isAskedFor: boolean } | undefined;

  constructor(
    private readonly circuit: Circuit,
    private readonly io: SerialAndAnalogue,
    public time: number,
    private start: number = time,
  ) {}

  get mustPause(): boolean {
    return this.time >= this.#nextPause();
  }

  #nextPause(): number {
    return Math.min(this.until, this.#nextReset?.time ?? Infinity);
  }

  computed(steps: number): void {
    const took = steps * STEP_NS;
    this.#computedUntil = Math.max(this.#computedUntil, this.#lastCall) + took;
    if (steps > DRIVER_STEPS) this.time += took;
    if (this.#computedUntil > this.time + MAX_OWED_NS) this.time = this.#computedUntil;
    this.#lastCall = this.time;
  }

  /** Resets the board if that is due, and says who wanted it. */
  takeReset(): "program" | "watchdog" | undefined {
    const reset = this.#nextReset;
    if (!reset || reset.time > this.time) return undefined;
    this.#nextReset = undefined;
    this.#resetCause = reset.cause;
    for (const all of [this.#timers, this.#interrupts, this.#pending]) all.clear();
    for (const [port, outputs] of this.#outputs.entries()) {
      if (outputs || this.#highs[port]) this.circuit.setPort(this.time, port, 0, 0);
    }
    this.#outputs.fill(0);
    this.#highs.fill(0);
    this.time += RESET_NS;
    this.start = this.time;
    return reset.isAskedFor ? "program" : "watchdog";
  }

  #drive(line: number, isOutput: number, isHigh: number, after: number): void {
    const port = (line >> 3) & 255;
    const bit = 1 << (line & 7);
    this.#outputs[port] = (this.#outputs[port]! & ~bit) | (isOutput ? bit : 0);
    this.#highs[port] = (this.#highs[port]! & ~bit) | (isHigh ? bit : 0);
    this.circuit.setPort((this.time += after), port, this.#outputs[port], this.#highs[port]);
  }

  /** Above its byte, `word` has the clock's phase and then its polarity. */
  #shiftOut(sck: number, mosi: number, period: number, word: number): void {
    const idle = (word >> 9) & 1;
    const sampling = idle ^ ((word >> 8) & 1) ^ 1;
    const quarter = Math.ceil((period >>> 0) / 4);
    for (let bit = 7; bit >= 0; bit--) {
      this.#drive(sck, 1, sampling ^ 1, 2 * quarter);
      this.#drive(mosi, 1, (word >> bit) & 1, quarter);
      this.#drive(sck, 1, sampling, quarter);
    }
    this.#drive(sck, 1, idle, 2 * quarter);
  }

  #level(line: number): boolean {
    this.circuit.sampleInputs(this.time);
    return Boolean((this.circuit.inputs(line >> 3) >> (line & 7)) & 1);
  }

  sampleInputs(): void {
    for (const [handler, it] of this.#interrupts) {
      const level = this.#level(it.line);
      if (level !== it.level && it.edges & (level ? RISING : FALLING)) this.#pending.add(handler);
      it.level = level;
    }
  }

  #nextDue(): number {
    let next = this.#pending.size > 0 ? this.time : Infinity;
    for (const { due } of this.#timers.values()) next = Math.min(next, due);
    return next;
  }

  #takeDue(): number {
    for (const [handler, timer] of this.#timers) {
      if (timer.due > this.time) continue;
      this.#pending.add(handler);
      if (timer.period === 0) this.#timers.delete(handler);
      else timer.due += timer.period * (1 + Math.floor((this.time - timer.due) / timer.period));
    }
    const [first = 0] = this.#pending;
    this.#pending.delete(first);
    return first;
  }

  #onBus<T>(periods: number, act: (time: number, scl: number, sda: number, period: number) => T): T {
    const result = act(this.time, ...this.#bus);
    this.time += periods * this.#bus[2];
    return result;
  }

  readonly functions: Record<string, HostFunction> = {
    line_of: (name: string) => this.circuit.addPin(String(name)) ?? -1,
    drive: (line: number, isOutput: number, isHigh: number) => this.#drive(line, isOutput, isHigh, CALL_NS),
    spi_write: (sck: number, mosi: number, period: number, word: number) => this.#shiftOut(sck, mosi, period, word),
    pull_down: (line: number, isOn: number) => this.circuit.setPullDown(line, isOn !== 0),
    read: (line: number) => {
      this.time += CALL_NS;
      this.circuit.notePoll(this.time, line);
      return this.#level(line);
    },
    convert: (pin: string) => {
      this.time += CALL_NS;
      return Math.round(this.io.analogue(String(pin)) * 0xffff);
    },
    i2c_start: (scl: number, sda: number, period: number) => {
      this.#bus = [scl, sda, period >>> 0];
      this.time += CALL_NS;
      this.#onBus(1, (...bus) => this.circuit.i2cStart(...bus));
    },
    i2c_transfer: (bits: number) => this.#onBus(9, (...bus) => this.circuit.i2cTransfer(...bus, bits)),
    i2c_stop: () => this.#onBus(1, (...bus) => this.circuit.i2cStop(...bus)),

    /** Gives whether a handler is due. */
    turn: () => (this.time += CALL_NS) >= this.#nextDue(),
    /** Gives how many of the microseconds it has slept: fewer if it must pause, or may wake for a handler. */
    sleep: (microseconds: number, mayWake: number) => {
      const room = Math.min(this.#nextPause(), mayWake ? this.#nextDue() : Infinity) - this.time;
      const slept = Math.max(0, Math.min(microseconds | 0, Math.ceil(room / 1000)));
      this.time += slept * 1000;
      return slept;
    },
    ticks: (microseconds: number) => Math.floor((this.time - this.start) / 1000 / microseconds) % TICKS_PERIOD,
    into_millisecond: () => Math.floor((this.time - this.start) / 1000) % 1000,
    set_timer: (handler: number, microseconds: number, repeats: number) => {
      const period = Math.max(CALL_NS, microseconds * 1000 || 0);
      this.#timers.set(handler, { due: this.time + period, period: repeats ? period : 0 });
    },
    set_interrupt: (handler: number, line: number, edges: number) =>
      void this.#interrupts.set(handler, { line, edges, level: this.#level(line) }),
    cancel: (handler: number) => {
      for (const all of [this.#timers, this.#interrupts, this.#pending]) all.delete(handler);
    },
    /** The number of a handler that is due, or 0. */
    take_due: () => this.#takeDue(),
    is_waiting: () => this.#timers.size + this.#interrupts.size + this.#pending.size > 0 || Boolean(this.#nextReset),
    count_typed: () => this.io.typed.length,
    take_typed: () => this.io.typed.shift() ?? -1,

    reset: (cause: number) => void (this.#nextReset = { time: this.time, cause, isAskedFor: true }),
    feed_watchdog: (milliseconds: number) =>
      void (this.#nextReset = { time: this.time + milliseconds * 1e6, cause: WATCHDOG, isAskedFor: false }),
    reset_cause: () => this.#resetCause,
  };
}
