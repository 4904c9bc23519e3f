#include <Wire.h>
class own_glass : public Print {
 public:
  own_glass(uint8_t own_at) : own_address(own_at) {}
  void own_start() { for (uint8_t own_v : own_codes) own_send(own_v, 0); }
  size_t write(uint8_t own_v) { own_send(own_v, 1); return 1; }
 private:
  void own_send(uint8_t own_v, uint8_t own_kind) { own_half(own_v & 0xF0 | own_kind); own_half(own_v << 4 | own_kind); }
  void own_half(uint8_t own_v) { own_put(own_v | 4); own_put(own_v); }
  void own_put(uint8_t own_v) { Wire.beginTransmission(own_address); Wire.write(own_v | 8); Wire.endTransmission(); }
  uint8_t own_address;
  uint8_t own_codes[5] = {0x33, 0x32, 0x28, 0x0C, 0x01};
};
own_glass own_panel(0x26);
void setup() { own_panel.own_start(); own_panel.print(F("Half ")); own_panel << 0.5; }
void loop() {}
