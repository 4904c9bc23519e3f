// An AVR's pins, joined to the circuit in both directions.
import { AVRIOPort, type CPU } from "avr8js";
import type { Circuit } from "lcdlab-wasm-firmware";
import type { Chip } from "./chips.ts";
import { watchPolls } from "./polls.ts";
import type { Clock } from "./twi.ts";

/** Gives the function that brings the inputs up to date. */
export function connectPorts(cpu: CPU, chip: Chip, circuit: Circuit, clock: Clock): () => void {
  const ports = chip.ports.map((config) => new AVRIOPort(cpu, config));
  const levels = new Uint8Array(ports.length);
  let awaited = 0;

  function sample(): void {
    const now = clock.now();
    const next = circuit.sampleInputs(now);
    for (let index = 0; index < ports.length; index++) {
      const level = circuit.inputs(index);
      for (let moved = level ^ levels[index]!; moved !== 0; moved &= moved - 1) {
        const bit = 31 - Math.clz32(moved & -moved);
        ports[index]!.setPin(bit, Boolean((level >> bit) & 1));
      }
      levels[index] = level;
    }
    if (next > awaited) {
      awaited = next;
      cpu.addClockEvent(sample, Math.ceil((next - now) / clock.nanosecondsPerCycle()) + 1);
    }
  }

  for (const [index, { DDR }] of chip.ports.entries()) {
    ports[index]!.addListener((highs) => {
      if (circuit.setPort(clock.now(), index, cpu.data[DDR]!, highs)) sample();
    });
  }
  const inputs = chip.ports.map(({ PIN }) => PIN);
  watchPolls(cpu, inputs, circuit, clock);
  sample();
  return sample;
}
