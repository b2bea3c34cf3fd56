/* The start of an nRF52840 in the loop. It has no use for the radio, the clock or the flash. */
#include "board.h"

#define NVMC_ICACHECNF REGISTER(0x4001E540)
#define NVIC_ICER(word) REGISTER(0xE000E180 + 4 * (word))
#define SCB_VTOR REGISTER(0xE000ED08)

/* From the linker script. */
extern char flash_start[];

/* The host appends this to the image: see LoopImage. */
extern const struct {
  uint8_t tx_pin, rx_pin;
} image_end;

void port_open(void) {
  /* Faults come straight here, and not by way of the SoftDevice, whose RAM is now the stack. */
  SCB_VTOR = (uintptr_t) flash_start;
  NVMC_ICACHECNF = 1;
  NVIC_ICER(0) = ~0;
  NVIC_ICER(1) = ~0;
  uart_open(image_end.tx_pin, image_end.rx_pin);
}
