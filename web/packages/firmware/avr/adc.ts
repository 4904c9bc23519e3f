// avr8js's ADC, with a flag that a one clears, and free running. Differential inputs read 0 V.
import { ADCMuxInputType, AVRADC, type CPU } from "avr8js";
import type { Chip } from "./chips.ts";

const ADEN = 0x80;
const ADSC = 0x40;
/** The ATmega8 calls it ADFR. */
const ADATE = 0x20;
const ADIF = 0x10;

export interface AdcSurroundings {
  volts(pin: string): number;
  /** The program wants a timer or a pin to start its conversions. They run freely instead. */
  onTrigger(): void;
}

/** Gives the function that starts a conversion, as going to sleep can. */
export function connectAdc(cpu: CPU, { adc: config }: Chip, surroundings: AdcSurroundings): () => void {
  const { ADCSRA, trigger } = config;
  const { data } = cpu;
  const adc = new AVRADC(cpu, config);

  const convert = adc.onADCRead;
  adc.onADCRead = (input) => {
    if (input.type === ADCMuxInputType.SingleEnded) {
      adc.channelValues[input.channel] = surroundings.volts(config.pins[input.channel]!);
    }
    convert(input);
  };

  const control = cpu.writeHooks[ADCSRA]!;
  cpu.writeHooks[ADCSRA] = (value, old, address, mask) => {
    if (value & ADIF) cpu.clearInterrupt(adc["ADC"]);
    const isTriggered = value & ADEN && value & ADATE && data[trigger.register]! & trigger.ADTS;
    if (isTriggered) surroundings.onTrigger();
    const kept = (old & ~value & ADIF) | (old & ADSC) | (isTriggered ? ADSC : 0);
    control((value & ~ADIF) | kept, old, address, mask);
    return true;
  };

  function start(): void {
    if (data[ADCSRA]! & ADEN) cpu.writeData(ADCSRA, (data[ADCSRA]! & ~ADIF) | ADSC);
  }
  const complete = adc.completeADCRead.bind(adc);
  adc.completeADCRead = (value) => {
    complete(value);
    if (data[ADCSRA]! & ADATE) start();
  };
  return start;
}
