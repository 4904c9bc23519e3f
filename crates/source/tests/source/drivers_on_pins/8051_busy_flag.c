#include <reg51.h>
sbit sel = P2^5;
sbit dir = P2^6;
sbit clk = P2^7;
sbit flag = P0^7;
void own_ready(void) { P0 = 0xFF; sel = 0; dir = 1; clk = 1; while (flag) { clk = 0; clk = 1; } clk = 0; dir = 0; }
void own_order(unsigned char own_v) { own_ready(); P0 = own_v; clk = 1; clk = 0; }
void own_letter(unsigned char own_v) { own_ready(); sel = 1; P0 = own_v; clk = 1; clk = 0; }
void own_text(char *own_p) { while (*own_p) own_letter(*own_p++); }
void main(void) {
  clk = 0;
  own_order(0x38); own_order(0x0C); own_order(0x01);
  own_text("Level ");
  own_letter('0' + ADC_DATA / 10);
  while (P3 & 1);
  own_text("pressed");
}
