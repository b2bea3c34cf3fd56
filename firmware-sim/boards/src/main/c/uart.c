/* The nRF52840 has the UART of the nRF51822, beside its UARTE. */
#include "board.h"

#define CLOCK_HFCLKSTART REGISTER(0x40000000)
#define CLOCK_HFCLKSTARTED REGISTER(0x40000100)

#define GPIO(pin, offset) REGISTER(0x50000000 + 0x300 * ((pin) / 32) + (offset))

#define UART_STARTRX REGISTER(0x40002000)
#define UART_STARTTX REGISTER(0x40002008)
#define UART_RXDRDY REGISTER(0x40002108)
#define UART_TXDRDY REGISTER(0x4000211C)
#define UART_INTENSET REGISTER(0x40002304)
#define UART_ENABLE REGISTER(0x40002500)
#define UART_PSELTXD REGISTER(0x4000250C)
#define UART_PSELRXD REGISTER(0x40002514)
#define UART_RXD REGISTER(0x40002518)
#define UART_TXD REGISTER(0x4000251C)
#define UART_BAUDRATE REGISTER(0x40002524)

#define NVIC_ISER REGISTER(0xE000E100)
#define NVIC_ICPR REGISTER(0xE000E280)

enum {
  OUTSET = 0x508,
  DIRSET = 0x518,
  PIN_CNF = 0x700,
  PIN_INPUT = 0,
  ENABLED = 4,
  BAUD_115200 = 0x01D7E000,
  ON_RXDRDY = 1 << 2,
  ON_TXDRDY = 1 << 7,
  UART_INTERRUPT = 1 << 2,
};

/* Sleeps until the UART raises an event, and clears it. */
static void await(volatile uint32_t* event) {
  for (;;) {
    /* Clearing first loses no wake-up: an event after the test leaves the interrupt pending. */
    NVIC_ICPR = UART_INTERRUPT;
    if (*event) {
      *event = 0;
      return;
    }
    __asm__ volatile("dsb; wfi" ::: "memory");
  }
}

void uart_open(int tx_pin, int rx_pin) {
  /* The baud rate is only as good as the clock, so run from the crystal. */
  CLOCK_HFCLKSTART = 1;
  while (!CLOCK_HFCLKSTARTED) {
  }
  GPIO(tx_pin, OUTSET) = 1 << tx_pin % 32;
  GPIO(tx_pin, DIRSET) = 1 << tx_pin % 32;
  GPIO(rx_pin, PIN_CNF + 4 * (rx_pin % 32)) = PIN_INPUT;
  UART_PSELTXD = tx_pin;
  UART_PSELRXD = rx_pin;
  UART_BAUDRATE = BAUD_115200;
  UART_ENABLE = ENABLED;
  UART_INTENSET = ON_RXDRDY | ON_TXDRDY;
  NVIC_ISER = UART_INTERRUPT;
  UART_STARTRX = 1;
  UART_STARTTX = 1;
}

int32_t uart_read(void) {
  /* The event is cleared before the read, which raises it again if more bytes wait. */
  await(&UART_RXDRDY);
  return UART_RXD & 0xFF;
}

void uart_write(int32_t octet) {
  UART_TXD = octet;
  await(&UART_TXDRDY);
}
