/* The start of the port, and its small devices: random bits, the thermometer and the LED. */
#include <math.h>
#include <string.h>

#include "chip.h"

#define POWER_DCDCEN REGISTER(0x40000578)
#define ERRATUM_246 REGISTER(0x4007AC84)
#define NVMC_ICACHECNF REGISTER(0x4001E540)
#define SCB_VTOR REGISTER(0xE000ED08)

#define TEMP_START REGISTER(0x4000C000)
#define TEMP_STOP REGISTER(0x4000C004)
#define TEMP_DATARDY REGISTER(0x4000C100)
#define TEMP_TEMP REGISTER(0x4000C508)
/* A0 to A5, B0 to B5 and T0 to T4: rows of 8 words here, and one after another in the FICR. */
#define TEMP_CALIBRATION(i) REGISTER(0x4000C520 + 32 * ((i) / 6) + 4 * ((i) % 6))
#define FICR_TEMP(i) REGISTER(0x10000404 + 4 * (i))

#define RNG_START REGISTER(0x4000D000)
#define RNG_STOP REGISTER(0x4000D004)
#define RNG_VALRDY REGISTER(0x4000D100)
#define RNG_CONFIG REGISTER(0x4000D504)
#define RNG_VALUE REGISTER(0x4000D508)

#define GPIO(pin, offset) REGISTER(0x50000000 + 0x300 * ((pin) / 32) + (offset))

enum {
  OUTSET = 0x508,
  OUTCLR = 0x50C,
  IN = 0x510,
  DIRSET = 0x518,
  PIN_CNF = 0x700,
  /* An input that is connected, with a pull-up and the drive S0D1. */
  OPEN_DRAIN = 3 << 2 | 6 << 8,
  CALIBRATION_WORDS = 17,
  /* At least 61 microseconds. A measurement takes 36. */
  THERMOMETER_TICKS = 3,
  WITHOUT_BIAS = 1,
  /* An LED draws as much as hundreds of sleeping motes, so it shows only for 15 minutes. */
  LED_TICKS = 15 * 60 * 32768,
};

/* From the linker script. */
extern char flash_start[];

static struct log_ring log_ring;

__attribute__((section(".status"), used)) volatile struct status status = {
    .epoch = -1, .finished = true, .least_spare_ticks = INT32_MAX, .log = &log_ring};

static bool lit;

void pin_drive(int pin, int level) {
  GPIO(pin, level ? OUTSET : OUTCLR) = 1 << pin % 32;
  GPIO(pin, DIRSET) = 1 << pin % 32;
}

void pin_pull_up(int pin) { GPIO(pin, PIN_CNF + 4 * (pin % 32)) = OPEN_DRAIN; }

bool pin_read(int pin) { return GPIO(pin, IN) >> pin % 32 & 1; }

static void light(bool on) {
  if (on != lit) {
    pin_drive(settings.led_pin, on == settings.led_lit_level);
    lit = on;
  }
}

void led_expire(int64_t tick) { light(lit && tick < LED_TICKS); }

void status_show(int32_t joined, int64_t epoch, double estimate, int32_t counted, int32_t done) {
  status.epoch = epoch;
  status.estimate = estimate;
  status.counted = counted;
  status.finished = done;
  light(joined && clock_woke < LED_TICKS);
}

void log_number(void* name, double value) {
  struct log_entry* entry = &status.log->entries[status.log->written++ % LOG_ENTRIES];
  entry->value = value;
  entry->name = string_characters(name, &entry->length);
}

void port_open(void) {
  /* Faults come straight here, and not by way of the SoftDevice, whose RAM is now the stack. */
  SCB_VTOR = (uintptr_t) flash_start;
  POWER_DCDCEN = 1;
  NVMC_ICACHECNF = 1;
  /* Without this, DMA at the moment of going to sleep can leave the chip drawing 350 uA. */
  ERRATUM_246 = 2;
  /* Erratum 66: the thermometer does not load its own calibration. */
  for (int i = 0; i < CALIBRATION_WORDS; i++) {
    TEMP_CALIBRATION(i) = FICR_TEMP(i);
  }
  /* One blink, which lasts until both crystals run. */
  light(true);
  clock_open();
  light(false);
  /* By now the flash chip has had power for long enough to take a command. */
  board_power_down();
  radio_open();
}

int32_t provision_length(void) { return settings.provision_length; }

void provision_copy(void* bytes) { memcpy(bytes, settings.provision, settings.provision_length); }

int64_t random_bits(void) {
  uint64_t bits = 0;
  RNG_CONFIG = WITHOUT_BIAS;
  RNG_VALRDY = 0;
  RNG_START = 1;
  for (int i = 0; i < 8; i++) {
    spin_until(&RNG_VALRDY);
    bits = bits << 8 | RNG_VALUE;
  }
  RNG_STOP = 1;
  return bits;
}

double die_celsius(void) {
  TEMP_DATARDY = 0;
  TEMP_START = 1;
  int64_t deadline = clock_tick() + THERMOMETER_TICKS;
  while (!TEMP_DATARDY && clock_tick() < deadline) {
  }
  double celsius = TEMP_DATARDY ? (int32_t) TEMP_TEMP / 4.0 : NAN;
  TEMP_STOP = 1;
  return celsius;
}

void status_took(void* readings, int32_t count) {
  const double* taken = readings;
  status.reading = taken[0];
  for (int i = 0; i < 2; i++) {
    status.further_readings[i] = i + 1 < count ? taken[i + 1] : NAN;
  }
  status.readings++;
}

double thermometer_read(void) {
  double celsius = die_celsius();
  status_took(&celsius, 1);
  return celsius;
}
