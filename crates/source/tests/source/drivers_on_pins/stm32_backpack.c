#include "main.h"
I2C_HandleTypeDef hi2c1;
void own_send(char own_v, int own_kind) {
  uint8_t own_out[4] = {own_v & 0xF0, own_v & 0xF0, own_v << 4, own_v << 4};
  for (int own_i = 0; own_i < 4; own_i++) own_out[own_i] |= own_kind | (own_i % 2 ? 0x08 : 0x0C);
  HAL_I2C_Master_Transmit(&hi2c1, 0x3F << 1, own_out, 4, 100);
}
int main(void) {
  own_send(0x30, 0); own_send(0x30, 0); own_send(0x30, 0); own_send(0x20, 0);
  own_send(0x28, 0); own_send(0x0C, 0); own_send(0x01, 0);
  while (1) {
    for (char *own_p = "Tide"; *own_p; own_p++) own_send(*own_p, 1);
    HAL_GPIO_TogglePin(GPIOC, GPIO_PIN_13);
    HAL_Delay(500);
  }
}
