#include "stm32f1xx_hal.h"
struct own_line { GPIO_TypeDef *own_bank; uint16_t own_mask; };
struct own_line own_lines[] = {{GPIOA, GPIO_PIN_9}, {GPIOB, GPIO_PIN_0}, {GPIOB, GPIO_PIN_15}, {GPIOA, GPIO_PIN_3}};
void own_half(uint8_t own_v) {
  for (int own_i = 0; own_i < 4; own_i++)
    HAL_GPIO_WritePin(own_lines[own_i].own_bank, own_lines[own_i].own_mask, (GPIO_PinState)(own_v >> own_i & 1));
  GPIOC->BSRR = GPIO_PIN_4;
  GPIOC->BSRR = (uint32_t)GPIO_PIN_4 << 16;
}
void own_send(uint8_t own_v, int own_kind) {
  HAL_GPIO_WritePin(GPIOC, GPIO_PIN_5, own_kind ? GPIO_PIN_SET : GPIO_PIN_RESET);
  own_half(own_v >> 4); own_half(own_v);
}
int main(void) {
  own_send(0x33, 0); own_send(0x32, 0); own_send(0x28, 0); own_send(0x0C, 0);
  HAL_GPIO_WritePin(GPIOC, GPIO_PIN_13, GPIO_PIN_SET);
  own_send('O', 1); own_send(0xC3, 0); own_send('K', 1);
}
