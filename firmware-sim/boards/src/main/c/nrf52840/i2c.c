/* The I2C bus at 100 kHz, by TWIM0, which is enabled only for a transfer. */
#include "chip.h"

#define TWIM_STARTRX REGISTER(0x40003000)
#define TWIM_STARTTX REGISTER(0x40003008)
#define TWIM_STOP REGISTER(0x40003014)
#define TWIM_STOPPED REGISTER(0x40003104)
#define TWIM_ERROR REGISTER(0x40003124)
#define TWIM_SHORTS REGISTER(0x40003200)
#define TWIM_ERRORSRC REGISTER(0x400034C4)
#define TWIM_ENABLE REGISTER(0x40003500)
#define TWIM_PSEL_SCL REGISTER(0x40003508)
#define TWIM_PSEL_SDA REGISTER(0x4000350C)
#define TWIM_FREQUENCY REGISTER(0x40003524)
#define TWIM_RXD_PTR REGISTER(0x40003534)
#define TWIM_RXD_MAXCNT REGISTER(0x40003538)
#define TWIM_TXD_PTR REGISTER(0x40003544)
#define TWIM_TXD_MAXCNT REGISTER(0x40003548)
#define TWIM_ADDRESS REGISTER(0x40003588)

enum {
  /* Those of I2c.java. */
  DONE = 0,
  REFUSED = 1,
  HELD = 2,

  ENABLED = 6,
  /* Slow enough for a cable on the chip's own pull-ups, and free of erratum 219. */
  K100 = 0x01980000,
  LASTTX_STARTRX = 1 << 7,
  LASTTX_STOP = 1 << 9,
  LASTRX_STOP = 1 << 12,
  /* A byte and its acknowledgement take 90 microseconds. */
  BYTE_TICKS = 3,
  STRETCH_TICKS = 35,
  STOPPING_TICKS = 8,
  /* Half a clock, and enough for a pull-up to raise a line. */
  HALF_BIT_MICROS = 5,
  CLEARING_PULSES = 9,
};

static void set_line(int pin, int level) {
  pin_drive(pin, level);
  clock_delay(HALF_BIT_MICROS);
}

static void release_lines(void) {
  pin_pull_up(settings.i2c.clock);
  pin_pull_up(settings.i2c.data);
  clock_delay(HALF_BIT_MICROS);
}

/* A device that was cut off in a byte lets go within nine clocks: NXP's UM10204, 3.1.16. */
static bool free_bus(void) {
  release_lines();
  if (!pin_read(settings.i2c.data)) {
    for (int i = 0; i < CLEARING_PULSES && !pin_read(settings.i2c.data); i++) {
      set_line(settings.i2c.clock, 0);
      set_line(settings.i2c.clock, 1);
    }
    /* A start and a stop. */
    set_line(settings.i2c.data, 0);
    set_line(settings.i2c.data, 1);
    release_lines();
  }
  return pin_read(settings.i2c.clock) && pin_read(settings.i2c.data);
}

int32_t i2c_transfer(int32_t address, void* out, int32_t out_count, void* in, int32_t in_count) {
  if (!free_bus()) {
    return HELD;
  }
  TWIM_PSEL_SCL = settings.i2c.clock;
  TWIM_PSEL_SDA = settings.i2c.data;
  TWIM_FREQUENCY = K100;
  TWIM_ENABLE = ENABLED;
  TWIM_ADDRESS = address & 0x7F;
  TWIM_TXD_PTR = (uintptr_t) out;
  TWIM_TXD_MAXCNT = out_count;
  TWIM_RXD_PTR = (uintptr_t) in;
  TWIM_RXD_MAXCNT = in_count;
  TWIM_SHORTS = in_count == 0 ? LASTTX_STOP : (out_count > 0 ? LASTTX_STARTRX : 0) | LASTRX_STOP;
  TWIM_STOPPED = 0;
  TWIM_ERROR = 0;
  __asm__ volatile("" ::: "memory");
  if (out_count > 0) {
    TWIM_STARTTX = 1;
  } else {
    TWIM_STARTRX = 1;
  }
  int64_t deadline = clock_tick() + BYTE_TICKS * (out_count + in_count + 2) + STRETCH_TICKS;
  bool whole = clock_await(&TWIM_STOPPED, deadline);
  if (!whole) {
    /* After an error it waits to be stopped. With the clock held it cannot stop, and is disabled. */
    TWIM_STOP = 1;
    clock_await(&TWIM_STOPPED, clock_tick() + STOPPING_TICKS);
  }
  __asm__ volatile("" ::: "memory");
  uint32_t errors = TWIM_ERRORSRC;
  TWIM_ERRORSRC = errors;
  TWIM_ENABLE = 0;
  return errors != 0 ? REFUSED : whole ? DONE : HELD;
}
