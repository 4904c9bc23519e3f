#include <mega8.h>
void own_shift(unsigned char own_v) {
  for (unsigned char own_i = 0; own_i < 8; own_i++) { PORTB.0 = own_v >> own_i & 1; PORTB.1 = 1; PORTB.1 = 0; }
}
void own_send(unsigned char own_v, unsigned char own_kind) { own_shift(own_v); PORTB.0 = own_kind; PORTB.2 = 1; PORTB.2 = 0; }
void main(void) {
  own_send(0x38, 0); own_send(0x0C, 0); own_send(0x01, 0); own_send(0x82, 0);
  own_send('1', 1); own_send('6', 1); own_send('4', 1);
}
