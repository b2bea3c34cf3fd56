/* The start of a BBC micro:bit v1. */
#include "board.h"

#define TIMER_START REGISTER(0x40008000)
#define TIMER_STOP REGISTER(0x40008004)

/* The pins that it wires to its USB serial port. */
enum { TX_PIN = 24, RX_PIN = 25 };

/* A micro:bit is flashed through its debug port, and reset. */
void bootloader_leave(void) {}

void port_open(void) {
  uart_open(TX_PIN, RX_PIN);
  /* QEMU 7.2 does not notice STARTRX until something wakes its event loop. A timer does. */
  TIMER_START = 1;
  TIMER_STOP = 1;
}
