// avr8js's TWI moves no pin and takes no time. This puts its traffic on the circuit, at its real speed.
import { AVRTWI, type CPU } from "avr8js";
import type { Circuit } from "lcdlab-wasm-firmware";
import type { Chip } from "./chips.ts";

const STATUS = 0xf8;
const ADDRESS_REFUSED = 0x20;
const DATA_REFUSED = 0x30;
const DATA_TAKEN = 0x28;
const TWINT = 0x80;
const TWSTA = 0x20;
const TWSTO = 0x10;

export interface Clock {
  now(): number;
  nanosecondsPerCycle(): number;
}

export function connectTwi(cpu: CPU, { twi: config, scl, sda }: Chip, circuit: Circuit, clock: Clock): void {
  const twi = new AVRTWI(cpu, config, 1);
  const cycles = (): number => 16 + 2 * cpu.data[config.TWBR]! * twi.prescaler;
  const period = (): number => cycles() * clock.nanosecondsPerCycle();
  /** The cycle at which the last STOP is over. */
  let free = 0;

  /** The edges are drawn when they are over, so that the program has gone back to waiting for them. */
  function after(periods: number, finish: (began: number) => void): void {
    const wait = Math.max(0, free - cpu.cycles) + periods * cycles();
    cpu.addClockEvent(() => finish(clock.now() - periods * period()), wait);
  }
  const transfer = (bits: number, finish: (seen: number) => void): void =>
    after(9, (time) => finish(circuit.i2cTransfer(time, scl, sda, period(), bits)));

  twi.eventHandler = {
    start: () =>
      after(1, (time) => {
        circuit.i2cStart(time, scl, sda, period());
        twi.completeStart();
      }),
    // avr8js drops a START that is asked for during a STOP, so the STOP's time goes to that START.
    stop() {
      circuit.i2cStop(clock.now(), scl, sda, period());
      free = cpu.cycles + cycles();
      twi.completeStop();
    },
    connectToSlave: (address, write) =>
      transfer((address << 2) | (write ? 1 : 3), (seen) => twi.completeConnect(!(seen & 1))),
    writeByte: (byte) => transfer((byte << 1) | 1, (seen) => twi.completeWrite(!(seen & 1))),
    readByte: (acknowledge) => transfer(acknowledge ? 0x1fe : 0x1ff, (seen) => twi.completeRead(seen >> 1)),
  };

  // The status bits cannot be written.
  cpu.writeHooks[config.TWSR] = (value, old) => {
    cpu.data[config.TWSR] = (old & STATUS) | (value & 3);
    return true;
  };
  // The chip sends a byte after one that was refused, where avr8js would hang.
  const control = cpu.writeHooks[config.TWCR]!;
  cpu.writeHooks[config.TWCR] = (value, old, address, mask) => {
    const status = cpu.data[config.TWSR]!;
    const wasRefused = (status & STATUS) === ADDRESS_REFUSED || (status & STATUS) === DATA_REFUSED;
    if (wasRefused && (value & (TWINT | TWSTA | TWSTO)) === TWINT) cpu.data[config.TWSR] = DATA_TAKEN | (status & 3);
    return control(value, old, address, mask);
  };
}
