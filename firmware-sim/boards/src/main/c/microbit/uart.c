/* UART0 of the nRF51822, on the pins that a BBC micro:bit v1 wires to its USB serial port. */
#include "board.h"

#define CLOCK_HFCLKSTART REGISTER(0x40000000)
#define CLOCK_HFCLKSTARTED REGISTER(0x40000100)

#define GPIO_OUTSET REGISTER(0x50000508)
#define GPIO_DIRSET REGISTER(0x50000518)
#define GPIO_PIN_CNF(pin) REGISTER(0x50000700 + 4 * (pin))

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

#define TIMER_START REGISTER(0x40008000)
#define TIMER_STOP REGISTER(0x40008004)

#define NVIC_ISER REGISTER(0xE000E100)
#define NVIC_ICPR REGISTER(0xE000E280)

enum {
  TX_PIN = 24,
  RX_PIN = 25,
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

/* A micro:bit is flashed through its debug port, and reset. */
void bootloader_leave(void) {}

void port_open(void) {
  /* The baud rate is only as good as the clock, so run from the crystal. */
  CLOCK_HFCLKSTART = 1;
  while (!CLOCK_HFCLKSTARTED) {
  }
  GPIO_OUTSET = 1 << TX_PIN;
  GPIO_DIRSET = 1 << TX_PIN;
  GPIO_PIN_CNF(RX_PIN) = PIN_INPUT;
  UART_PSELTXD = TX_PIN;
  UART_PSELRXD = RX_PIN;
  UART_BAUDRATE = BAUD_115200;
  UART_ENABLE = ENABLED;
  UART_INTENSET = ON_RXDRDY | ON_TXDRDY;
  NVIC_ISER = UART_INTERRUPT;
  UART_STARTRX = 1;
  UART_STARTTX = 1;
  /* QEMU 7.2 does not notice STARTRX until something wakes its event loop. A timer does. */
  TIMER_START = 1;
  TIMER_STOP = 1;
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
