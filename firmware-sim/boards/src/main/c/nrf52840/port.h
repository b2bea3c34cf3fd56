/*
 * What Nrf52840Board asks of the chip. Times are microseconds since boot. Every call returns with
 * the radio off and the 32 MHz crystal running.
 */
#pragma once

#define NO_SHADOW_STACK

enum { HEAP_BYTES = 131072 + OWN_HEAP_BYTES, ARRAY_CLASSES = 32 };

/* Returns when the last sleep or radio operation ended. */
int64_t clock_micros(void);

void clock_sleep(int64_t until_micros);

/* Sends a frame: a length byte, which counts the checksum that the radio adds, then the rest. */
void radio_send(int64_t start_micros, int32_t channel, void* frame);

/*
 * Listens for a frame that begins between two times, and puts it in a buffer of 130 bytes. Returns
 * the time of its last bit, or -1 if none came or its checksum was wrong.
 */
int64_t radio_receive(int64_t from_micros, int64_t until_micros, int32_t channel, void* frame);

/* Queues bytes for the UART, 115200 baud, 8N1. If they do not all fit, none is sent. */
void serial_write(void* bytes, int32_t length);

/* Adds one to a count in flash, and returns it. */
int32_t boots_count(void);

/* The provision that was flashed with the image. */
int32_t provision_length(void);
void provision_copy(void* bytes);

void aes_encrypt(void* key, void* block);
int64_t random_bits(void);

/* Returns the die's temperature in degrees Celsius after 36 microseconds, or NaN if it fails. */
double die_celsius(void);

/* Returns the same as the mote's reading, which the status shows. */
double thermometer_read(void);

/* Keeps a number and its name, a Java string, where a debugger can read them. */
void log_number(void* name, double value);

/* Returns the cell's voltage after 45 microseconds. */
int32_t battery_millivolts(void);

/* Does what I2c.transfer does, asleep, with counts that keep to its limits. */
int32_t i2c_transfer(int32_t address, void* out, int32_t out_count, void* in, int32_t in_count);

/* Shows a debugger the mote's readings, which are up to three doubles. */
void status_took(void* readings, int32_t count);

/* Shows the mote's state: to a debugger, and on the LED. */
void status_show(int32_t joined, int64_t epoch, double estimate, int32_t counted, int32_t done);
