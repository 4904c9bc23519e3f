#include <avr/io.h>
#define DIRECTION(port) (*(&port - 1))
#define PINS(port) (*(&port - 2))
static void own_pulse(void) { PORTB |= _BV(PB2); PORTB &= ~_BV(PB2); }
static uint8_t own_half(void) { PORTB |= _BV(PB2); uint8_t own_v = PINS(PORTD) & 0xF0; PORTB &= ~_BV(PB2); return own_v; }
static uint8_t own_status(void) {
  DIRECTION(PORTD) = 0x0F; PORTB = _BV(PB1);
  uint8_t own_high = own_half();
  return own_high | own_half() >> 4;
}
static void own_send(uint8_t own_v, uint8_t own_kind) {
  while (own_status() & 0x80);
  DIRECTION(PORTD) = 0xFF; PORTB = own_kind;
  PORTD = (PORTD & 0x0F) | (own_v & 0xF0); own_pulse();
  PORTD = (PORTD & 0x0F) | own_v << 4; own_pulse();
}
int main(void) {
  DDRB = 7; DDRD = 0xFF;
  PORTD = 0x30; own_pulse(); own_pulse(); own_pulse(); PORTD = 0x20; own_pulse();
  own_send(0x28, 0); own_send(0x0C, 0); own_send(0x01, 0);
  for (const char *own_p = "Step\ndown"; *own_p; own_p++) {
    if (*own_p == '\n') own_send(0xC0 + own_status(), 0); else own_send(*own_p, 1);
  }
}
