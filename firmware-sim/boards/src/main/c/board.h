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

/* Returns the characters of a Java string, and gives their count. Null has none. */
const uint16_t* string_characters(void* string, int32_t* length);

/* Resets the chip. */
_Noreturn void reboot(void);

/* The room that a user's firmware is given. The command line defines these where there is any. */
#ifndef OWN_HEAP_BYTES
enum { OWN_HEAP_BYTES = 0, OWN_STATIC_ROOTS = 0, OWN_ARRAY_CLASSES = 0 };
#endif

#include "port.h"
