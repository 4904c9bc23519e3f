/* The hooks of any exported C, and its main: data on port D, the other lines on B and C, or I2C on the TWI. */
#include "twi.h"

static void set(uint8_t bit, bool high) { PORTB = high ? PORTB | 1 << bit : PORTB & ~(1 << bit); }

void lcd_set_rs(bool high) { set(0, high); }
void lcd_set_e(bool high) { set(1, high); }
void lcd_set_e2(bool high) { set(2, high); }
void lcd_set_cs1(bool high) { set(3, high); }
void lcd_set_cs2(bool high) { set(4, high); }
void lcd_set_rst(bool high) { set(5, high); }
void lcd_set_data(uint8_t bits) { PORTD = bits; }
void lcd_i2c_write(uint8_t address, uint8_t byte) { twi_write(address, byte); }
#ifndef BACKPACK /* whose export has its own */
void lcd_set_backlight(bool on) { PORTC = on; }
#endif

void lcd_delay_us(uint32_t us)
{
    for (; us >= 100; us -= 100) _delay_us(100);
    while (us--) _delay_us(1);
}

int main(void)
{
    PORTB = 1 << 5;
    DDRB = 0x3F;
    DDRC = 0x01;
    DDRD = 0xFF;
    lcd_init();
    lcd_show();
}
