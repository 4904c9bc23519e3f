#include <xc.h>
void own_port(char own_v) {
  if (own_v & 1) RB5 = 1; else RB5 = 0;
  if (own_v & 2) RA0 = 1; else RA0 = 0;
  if (own_v & 4) RB1 = 1; else RB1 = 0;
  if (own_v & 8) RC7 = 1; else RC7 = 0;
  PORTDbits.RD3 = 1; __delay_us(40); PORTDbits.RD3 = 0;
}
void own_byte(char own_v) { own_port(own_v >> 4); own_port(own_v); }
void putch(char own_v) { RD2 = 1; own_byte(own_v); RD2 = 0; }
void main(void) {
  RD2 = 0;
  own_port(3); own_port(3); own_port(3); own_port(2);
  own_byte(0x28); own_byte(0x0C); own_byte(0x06); own_byte(0x01);
  printf("Key %d: ", 12);
  putch(RCREG);
  own_byte(0x80 | ADRESL);
}
