/* The exported C's hooks on an ATmega328P at 16 MHz: control lines on port B, data on port D. */
#define F_CPU 16000000UL
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

void lcd_init(void);
void lcd_show(void);

static void set(uint8_t bit, bool high) { PORTB = high ? PORTB | 1 << bit : PORTB & ~(1 << bit); }

void lcd_set_rs(bool high) { set(0, high); }
void lcd_set_e(bool high) { set(1, high); }
void lcd_set_e2(bool high) { set(2, high); }
void lcd_set_cs1(bool high) { set(3, high); }
void lcd_set_cs2(bool high) { set(4, high); }
void lcd_set_rst(bool high) { set(5, high); }
void lcd_set_backlight(bool on) { set(6, on); }
void lcd_set_data(uint8_t bits) { PORTD = bits << LOWEST_LINE | ((1 << LOWEST_LINE) - 1); }

void lcd_delay_us(uint32_t us)
{
    while (us--) _delay_us(1);
}

int main(void)
{
    PORTB = 1 << 5 | 1 << 6;
    DDRB = DDRD = 0xFF;
    lcd_init();
    lcd_show();
    GPIOR0 = 1;
    for (;;) {}
}
