/* What CortexBoard asks of the chip: a UART. */
#pragma once
#include "uart.h"

enum { HEAP_BYTES = 5632, ARRAY_CLASSES = 8 };
