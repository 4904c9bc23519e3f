// avr8js's SPI moves no pin. This is a master that drives SCK and MOSI and reads MISO, edge by edge.
// As a slave it is never clocked, and a low SS does not make it one.
import type { CPU } from "avr8js";
import type { Chip } from "./chips.ts";
import type { SystemClock } from "./clock.ts";

const SPIE = 0x80;
const SPE = 0x40;
const DORD = 0x20;
const MSTR = 0x10;
const CPOL = 0x08;
const CPHA = 0x04;
const SPR = 0x03;
const SPIF = 0x80;
const WCOL = 0x40;
const SPI2X = 0x01;
/** Cycles from one edge of SCK to the next, by SPR. */
const HALF_PERIODS = [2, 8, 32, 64];
const EDGES = 16;
/** avr8js's `PinOverrideMode`, which it does not export. */
const OVERRIDE = { None: 0, Enable: 1, Set: 2, Clear: 3 } as const;

const isMaster = (control: number): boolean => (control & (SPE | MSTR)) === (SPE | MSTR);

export function connectSpi(cpu: CPU, { spi }: Chip, clock: SystemClock): void {
  const { SPCR, SPSR, SPDR, sck, mosi, miso } = spi;
  const { data } = cpu;
  const port = cpu.gpioByPort[spi.port.PORT]!;
  const done = {
    address: spi.spiInterrupt,
    flagRegister: SPSR,
    flagMask: SPIF,
    enableRegister: SPCR,
    enableMask: SPIE,
  };
  let shifter = 0;
  let edgesLeft = 0;
  let dueCycle = 0;

  const has = (bit: number): boolean => (data[SPCR]! & bit) !== 0;
  const halfPeriod = (): number => HALF_PERIODS[data[SPCR]! & SPR]! >> (data[SPSR]! & SPI2X);
  const drive = (pin: number, isHigh: boolean): void =>
    port.timerOverridePin(pin, isHigh ? OVERRIDE.Set : OVERRIDE.Clear);
  const present = (): void => drive(mosi, (shifter & (has(DORD) ? 0x01 : 0x80)) !== 0);

  function edge(): void {
    const isLeading = edgesLeft % 2 === 0;
    const isSampling = isLeading !== has(CPHA);
    const sampled = (data[spi.port.PIN]! >> miso) & 1;
    drive(sck, isLeading !== has(CPOL));
    if (isSampling) shifter = has(DORD) ? (shifter >> 1) | (sampled << 7) : ((shifter << 1) | sampled) & 0xff;
    else if (edgesLeft > 1) present();
  }

  function shift(): void {
    if (edgesLeft === 0) return;
    for (; edgesLeft > 0 && dueCycle <= cpu.cycles; edgesLeft--) {
      clock.backdate(cpu.cycles - dueCycle, edge);
      dueCycle += halfPeriod();
    }
    if (edgesLeft > 0) {
      cpu.addClockEvent(shift, dueCycle - cpu.cycles);
    } else {
      data[SPDR] = shifter;
      cpu.setInterruptFlag(done);
    }
  }

  function clearFlags(): void {
    data[SPSR]! &= ~WCOL;
    cpu.clearInterrupt(done);
  }

  cpu.readHooks[SPDR] = () => {
    clearFlags();
    return data[SPDR]!;
  };
  cpu.writeHooks[SPDR] = (value) => {
    if (edgesLeft > 0) {
      data[SPSR]! |= WCOL;
    } else if (isMaster(data[SPCR]!)) {
      clearFlags();
      shifter = value;
      edgesLeft = EDGES;
      dueCycle = cpu.cycles + halfPeriod();
      if (!has(CPHA)) present();
      cpu.addClockEvent(shift, halfPeriod());
    }
    return true;
  };
  cpu.writeHooks[SPSR] = (value, old) => {
    data[SPSR] = (old & ~SPI2X) | (value & SPI2X);
    return true;
  };
  cpu.writeHooks[SPCR] = (value, old) => {
    data[SPCR] = value;
    cpu.updateInterruptEnable(done, value);
    if (isMaster(value)) {
      if (edgesLeft === 0) drive(sck, has(CPOL));
      if (!isMaster(old)) port.timerOverridePin(mosi, OVERRIDE.Enable);
    } else if (isMaster(old)) {
      edgesLeft = 0;
      cpu.clearClockEvent(shift);
      for (const pin of [sck, mosi]) port.timerOverridePin(pin, OVERRIDE.None);
    }
    return true;
  };
}
