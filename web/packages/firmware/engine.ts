// What runs a program, and what it needs around it. Times are nanoseconds since power-on.
import type { Failure } from "lcdlab-wasm-firmware";

export const MILLISECOND = 1e6;
export const SECOND = 1e9;

/** One run of a program, from its start. */
export interface Engine {
  readonly time: number;
  /** Whether it will do nothing more. */
  readonly hasEnded: boolean;
  readonly failure: Failure | undefined;
  runUntil(time: number): void;
  /** Takes in a switch that has moved. */
  sampleInputs(): void;
}

/** A program that is ready to be run on its circuit, as often as is needed. */
export interface LoadedProgram {
  /** For the user. */
  readonly name: string;
  readonly volts: number;
  start(io: SerialAndAnalogue, time: number): Promise<Engine>;
}

/** Of what a program prints, the last this many characters are kept. */
const MAX_PRINTED = 1 << 20;

/** A keypad shield with no button down, and a Pico's own thermometer at 27 °C. Others are halfway. */
const RESTING_LEVELS = new Map([
  ["A0", 1],
  ["ADC4", 0.214],
]);

/** The other end of the serial port, and the analogue pins. */
export class SerialAndAnalogue {
  /** What is on its way to the program. */
  readonly typed: number[] = [];
  /** The pins that have been read or set, each with its part of the supply. */
  readonly levels = new Map<string, number>();
  #decoder = new TextDecoder();
  #bytes: number[] = [];
  #printed = "";

  analogue(pin: string): number {
    const level = this.levels.get(pin) ?? RESTING_LEVELS.get(pin) ?? 0.5;
    this.levels.set(pin, level);
    return level;
  }

  print(byte: number): void {
    if (this.#bytes.push(byte) === MAX_PRINTED / 4) this.#decode();
  }

  #decode(): void {
    const text = this.#decoder.decode(Uint8Array.from(this.#bytes.splice(0)), { stream: true });
    this.#printed = (this.#printed + text).slice(-MAX_PRINTED);
  }

  /** What has been printed since the last call. */
  takePrinted(): string {
    this.#decode();
    const printed = this.#printed;
    this.#printed = "";
    return printed;
  }
}
