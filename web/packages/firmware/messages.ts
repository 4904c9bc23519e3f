// The page's messages, whose meaning crates/wasm-messages/src/firmware.rs gives.
import type { Switch, Wired } from "lcdlab-wasm-firmware";
import type { PythonFile } from "./python/files.ts";

export interface Options {
  map: string;
  setup: string;
  clock: string;
  start: string;
}

export type Input =
  | { Switch: { pin: string; level: boolean | undefined } }
  | { Slider: { pin: string; level: number } }
  | { Text: string };

export type Request =
  | { Start: { program: { Binary: Blob } | { Python: PythonFile[] }; options: Options } }
  | { Advance: number }
  | { Input: Input };

export interface Status {
  engine: string;
  time: number;
  hasEnded: boolean;
  switches: Switch[];
  sliders: { pin: string; level: number }[];
  volts: number;
}

export type Response =
  | "Searching"
  | { Wired: Wired }
  | { Played: { changes: BigUint64Array; serial: string; problems: unknown[] | undefined; status: Status } }
  | { Failed: { reason: string } };
