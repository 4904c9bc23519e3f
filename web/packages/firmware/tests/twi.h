/* Writes on the TWI, at 100 kHz. */
#pragma once
#include <avr/io.h>
#include <util/delay.h>

static void twi(uint8_t flags)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | flags;
    if (flags != _BV(TWSTO)) loop_until_bit_is_set(TWCR, TWINT);
}

static void twi_write(uint8_t address, uint8_t byte)
{
    TWBR = 72;
    twi(_BV(TWSTA));
    TWDR = address << 1;
    twi(0);
    TWDR = byte;
    twi(0);
    twi(_BV(TWSTO));
}
