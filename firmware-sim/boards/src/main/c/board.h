/*
 * What every port has. Its port.h adds HEAP_BYTES, ARRAY_CLASSES (one more than its types of array
 * of objects), and the functions that its Java imports.
 */
#pragma once
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t*) (address))

/* Undoes what a bootloader has left behind. It runs before RAM is set up, and may reset. */
void bootloader_leave(void);

/* Sets the chip up, before any Java runs. */
void port_open(void);

/* Resets the chip. */
_Noreturn void reboot(void);

#include "port.h"
