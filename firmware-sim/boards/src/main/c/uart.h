/* UART0 of an nRF51822 or an nRF52840, at 115200 baud, 8N1, a byte at a time. */
#pragma once
#include <stdint.h>

/* Starts the crystal and the UART. Pins of port 1 are numbered from 32. */
void uart_open(int tx_pin, int rx_pin);

/* Sleeps until a byte arrives, and returns it. */
int32_t uart_read(void);

/* Returns once the byte has left. */
void uart_write(int32_t octet);
