#include <reg52.h>
sbit clock = P1^6;
sbit line = P1^7;
void own_byte(unsigned char own_v) {
  for (unsigned char own_i = 0; own_i < 8; own_i++) { clock = 0; line = own_v & 0x80; own_v <<= 1; clock = 1; }
  clock = 0; line = 1; clock = 1; clock = 0;
}
void own_put(unsigned char own_v) {
  line = 1; clock = 1; line = 0;
  own_byte(0x4E); own_byte(own_v | 8);
  line = 0; clock = 1; line = 1;
}
void own_send(unsigned char own_v, bit own_kind) {
  own_put(own_v & 0xF0 | 4 | own_kind); own_put(own_v & 0xF0 | own_kind);
  own_put(own_v << 4 | 4 | own_kind); own_put(own_v << 4 | own_kind);
}
void main(void) {
  own_send(0x02, 0); own_send(0x28, 0); own_send(0x0C, 0);
  own_send('I', 1); own_send('2', 1); own_send('C', 1); own_send(SBUF, 1);
}
