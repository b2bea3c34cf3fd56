/* The cell's voltage, by the SAADC, which is enabled only for one sample. */
#include "chip.h"

#define SAADC_START REGISTER(0x40007000)
#define SAADC_SAMPLE REGISTER(0x40007004)
#define SAADC_STOP REGISTER(0x40007008)
#define SAADC_STARTED REGISTER(0x40007100)
#define SAADC_END REGISTER(0x40007104)
#define SAADC_STOPPED REGISTER(0x40007114)
#define SAADC_ENABLE REGISTER(0x40007500)
#define SAADC_PSELP REGISTER(0x40007510)
#define SAADC_CONFIG REGISTER(0x40007518)
#define SAADC_RESOLUTION REGISTER(0x400075F0)
#define SAADC_RESULT_PTR REGISTER(0x4000762C)
#define SAADC_RESULT_MAXCNT REGISTER(0x40007630)

enum {
  /* For a divider of up to 800 kilohms. The other fields give a gain of 1/6 against 0.6 V. */
  ACQUIRE_40_MICROS = 5 << 16,
  TWELVE_BITS = 2,
  STEPS = 1 << 12,
};

int32_t battery_millivolts(void) {
  static volatile int16_t sample __attribute__((aligned(4)));
  SAADC_RESOLUTION = TWELVE_BITS;
  SAADC_CONFIG = ACQUIRE_40_MICROS;
  SAADC_PSELP = settings.battery.input;
  SAADC_RESULT_PTR = (uintptr_t) &sample;
  SAADC_RESULT_MAXCNT = 1;
  SAADC_ENABLE = 1;
  SAADC_START = 1;
  spin_until(&SAADC_STARTED);
  SAADC_SAMPLE = 1;
  spin_until(&SAADC_END);
  SAADC_STOP = 1;
  spin_until(&SAADC_STOPPED);
  SAADC_ENABLE = 0;
  return (sample * settings.battery.full_millivolts + STEPS / 2) / STEPS;
}
