// avr8js's USART, with its status flags kept as the chip keeps them, and with URSEL. It moves no pin.
import { AVRUSART, type CPU } from "avr8js";
import type { Usart } from "./chips.ts";

const RXC = 0x80;
const TXC = 0x40;
const UDRE = 0x20;
const RXEN = 0x10;
const TXEN = 0x08;
const URSEL = 0x80;
const UBRRH_BITS = 0x0f;

/** UCSRC and UBRRH are at one address. URSEL chooses for a write, and a second read in a row gives UCSRC. */
function shareAddress(cpu: CPU, { UCSRC, UBRRH }: Usart): void {
  let lastRead = -Infinity;
  cpu.writeHooks[UBRRH] = (value) => {
    if (value & URSEL) cpu.data[UCSRC] = value;
    else cpu.data[UBRRH] = value & UBRRH_BITS;
    return true;
  };
  cpu.readHooks[UBRRH] = () => {
    const isSecond = cpu.cycles === lastRead + 1;
    lastRead = cpu.cycles;
    return isSecond ? cpu.data[UCSRC]! | URSEL : cpu.data[UBRRH]!;
  };
}

/** `onTake` is told of each line that the USART takes from its port. */
export function connectUsart(cpu: CPU, config: Usart, hertz: number, onTake: (line: number) => void): AVRUSART {
  const { UCSRA, UCSRB } = config;
  const { data, writeHooks } = cpu;
  const usart = new AVRUSART(cpu, config, hertz);
  // Only a write to UDR clears UDRE, and entering its handler does not.
  Object.assign(usart["UDRE"], { constant: true });

  const status = writeHooks[UCSRA]!;
  writeHooks[UCSRA] = (value, old, address, mask) => {
    status(value, old, address, mask);
    data[UCSRA]! |= old & (RXC | UDRE | (~value & TXC));
    return true;
  };
  const control = writeHooks[UCSRB]!;
  writeHooks[UCSRB] = (value, old, address, mask) => {
    const hasByte = data[UCSRA]! & RXC;
    control(value, old, address, mask);
    if (hasByte && value & RXEN) cpu.setInterruptFlag(usart["RXC"]);
    if (value & ~old & RXEN) onTake(config.rxd);
    if (value & ~old & TXEN) onTake(config.txd);
    return true;
  };
  if (config.hasURSEL) shareAddress(cpu, config);
  return usart;
}
