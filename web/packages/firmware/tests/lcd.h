/* A small driver for the tests' programs. It is wired as the LCD Keypad Shield is, unless one of these is defined:
 * BACKPACK, the address of one on the TWI; POLLS, for the busy flag, with R/W on PB2. */
#include "twi.h"
#include <avr/interrupt.h>
#include <stdlib.h>

#ifndef CLEAR_US
#define CLEAR_US 2000
#endif

static __attribute__((noinline)) void lcd_nibble(uint8_t rs, uint8_t bits)
{
#ifdef BACKPACK
    twi_write(BACKPACK, bits << 4 | 8 | rs);
    twi_write(BACKPACK, bits << 4 | 12 | rs);
    twi_write(BACKPACK, bits << 4 | 8 | rs);
#else
    PORTB = (PORTB & ~1) | rs;
    PORTD = (PORTD & 15) | bits << 4;
    _delay_us(1);
    PORTB |= 2;
    _delay_us(1);
    PORTB &= ~2; /* the write */
#endif
}

static void lcd_wait(void)
{
#ifdef POLLS
    DDRD &= POLLS; /* a mask of the pins that stay as they are */
    PORTB = (PORTB & ~1) | 4;
    for (uint8_t busy = 1; busy;) {
        for (uint8_t half = 0; half < 2; half++) {
            _delay_us(1);
            PORTB |= 2;
            _delay_us(1);
#ifdef HOLDS_E
            while (!half && PIND & 0x80) {}
#endif
            if (!half) busy = PIND & 0x80;
            PORTB &= ~2;
        }
    }
    PORTB &= ~4;
    DDRD |= 0xF0;
    _delay_us(5);
#else
    _delay_us(60);
#endif
}

static __attribute__((noinline)) void lcd_send(uint8_t rs, uint8_t byte)
{
    lcd_nibble(rs, byte >> 4);
    lcd_nibble(rs, byte & 15);
    lcd_wait();
}

static void lcd_clear(void)
{
    lcd_send(0, 1);
#ifndef POLLS
    _delay_us(CLEAR_US);
#endif
}

static void lcd_begin(void)
{
#ifndef BACKPACK
#ifndef CONTROL_OUTPUTS
#define CONTROL_OUTPUTS 7
#endif
    DDRB |= CONTROL_OUTPUTS;
    DDRD |= 0xF0;
#endif
    for (uint8_t turn = 0; turn < 4; turn++) {
        lcd_nibble(0, turn < 3 ? 3 : 2);
        _delay_ms(5);
    }
    lcd_send(0, 0x28);
    lcd_send(0, 0x08);
    lcd_send(0, 0x06);
    lcd_send(0, 0x0C);
    lcd_clear();
}

static void lcd_text(const char *text)
{
    while (*text) lcd_send(1, *text++);
}

static void lcd_row(uint8_t row, const char *text)
{
    lcd_send(0, 0x80 | row << 6);
    lcd_text(text);
}

static void lcd_number(uint16_t number)
{
    char digits[6];
    lcd_text(utoa(number, digits, 10));
}
