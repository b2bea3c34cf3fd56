/* What Nrf52840Loop asks of the chip: a UART, and AES. */
#pragma once
#include "uart.h"

/* Each mote that it is given replaces the last, so this port needs the collector. */
enum { HEAP_BYTES = 131072 + OWN_HEAP_BYTES, ARRAY_CLASSES = 32 };

void aes_encrypt(void* key, void* block);
