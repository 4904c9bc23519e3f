#include <avr/io.h>
void own_order(char own_v) { PORTD = own_v; PORTB = 0; PORTB = 4; PORTB = 0; }
void own_letter(char own_v) { PORTD = own_v; PORTB = 1; PORTB = 4; PORTB = 0; }
int main(void) {
  own_order(0x38); own_order(0x0C); own_order(0x01); own_order(0x06);
  for (const char *own_p = "The weather is fine"; *own_p; own_p++) own_letter(*own_p);
}
