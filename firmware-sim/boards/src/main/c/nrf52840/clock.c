/* Time and sleep: the two crystals, the real-time counter, a timer and the watchdog. */
#include "chip.h"

#define CLOCK_HFCLKSTART REGISTER(0x40000000)
#define CLOCK_HFCLKSTOP REGISTER(0x40000004)
#define CLOCK_LFCLKSTART REGISTER(0x40000008)
#define CLOCK_LFCLKSTOP REGISTER(0x4000000C)
#define CLOCK_HFCLKSTARTED REGISTER(0x40000100)
#define CLOCK_LFCLKSTARTED REGISTER(0x40000104)
#define CLOCK_LFCLKSTAT REGISTER(0x40000418)
#define CLOCK_LFCLKSRC REGISTER(0x40000518)
#define CLOCK_HFXODEBOUNCE REGISTER(0x40000528)

#define RTC0_START REGISTER(0x4000B000)
#define RTC0_STOP REGISTER(0x4000B004)
#define RTC0_COMPARE REGISTER(0x4000B140)
#define RTC0_INTENSET REGISTER(0x4000B304)
#define RTC0_COUNTER REGISTER(0x4000B504)
#define RTC0_CC REGISTER(0x4000B540)

#define TIMER0_START REGISTER(0x40008000)
#define TIMER0_CLEAR REGISTER(0x4000800C)
#define TIMER0_SHUTDOWN REGISTER(0x40008010)
#define TIMER0_COMPARE REGISTER(0x40008140)
#define TIMER0_PRESCALER REGISTER(0x40008510)
#define TIMER0_CC REGISTER(0x40008540)

#define WDT_START REGISTER(0x40010000)
#define WDT_CRV REGISTER(0x40010504)
#define WDT_RR REGISTER(0x40010600)

#define NVIC_ISER REGISTER(0xE000E100)
#define NVIC_ICER(word) REGISTER(0xE000E180 + 4 * (word))
#define NVIC_ICPR REGISTER(0xE000E280)

enum {
  LOW_FREQUENCY_CRYSTAL = 1,
  /* The longer of Nordic's two settings: the boards' makers do not say which crystal they fit. */
  DEBOUNCE_1024_MICROS = 0x40,
  /* What a start of the crystal is allowed beyond the slowest so far. */
  CRYSTAL_MARGIN_TICKS = 4,
  /* 3 ms. A shorter rest would save less charge than the next start takes. */
  CRYSTAL_REST_TICKS = 98,
  RUNNING = 1 << 16,
  /* Longer than the few ticks that the slow clock takes to stop. */
  STOPPING_READS = 4096,
  ONE_MEGAHERTZ = 4,
  COUNTER_MASK = 0xFFFFFF,
  ON_COMPARE = 1 << 16,
  /* A compare must be 2 ahead of the counter, which may step between a read and the write. */
  LEAST_SLEEP_TICKS = 3,
  /* Short enough for the watchdog, and to see every turn of the counter, which takes 512 s. */
  LONGEST_SLEEP_TICKS = 30 * 32768,
  WATCHDOG_TICKS = 40 * 32768,
  WATCHDOG_RELOAD = 0x6E524635,
  /* Of CLOCK, RADIO, UARTE0, TWIM0 and RTC0. They are masked, and only end a sleep. */
  INTERRUPTS = 1 << 0 | 1 << 1 | 1 << 2 | 1 << 3 | 1 << 11,
  INTENSET = 0x304,
  INTENCLR = 0x308,
};

int64_t clock_woke;

/* Measured, since it depends on the board's crystal and on the cold. */
static int32_t crystal_ticks;

int64_t clock_tick(void) {
  static int64_t tick;
  tick += (RTC0_COUNTER - (uint32_t) tick) & COUNTER_MASK;
  return tick;
}

int64_t clock_micros(void) { return micros_at(clock_woke); }

/* In every peripheral, the event at 0x100 + 4n is bit n of the interrupt registers. */
static void set_interrupt(volatile uint32_t* event, int set_or_clear) {
  uintptr_t address = (uintptr_t) event;
  if (event != NULL) {
    REGISTER((address & ~0xFFF) + set_or_clear) = 1 << (address & 0xFF) / 4;
  }
}

bool clock_await(volatile uint32_t* event, int64_t deadline) {
  bool happened;
  set_interrupt(event, INTENSET);
  for (;;) {
    /* Clearing first loses no wake-up: an event after its test leaves the interrupt pending. */
    RTC0_COMPARE = 0;
    NVIC_ICPR = INTERRUPTS;
    happened = event != NULL && *event;
    clock_woke = clock_tick();
    if (happened || clock_woke >= deadline) {
      break;
    }
    int64_t left = deadline - clock_woke;
    if (left >= LEAST_SLEEP_TICKS) {
      RTC0_CC = (left < LONGEST_SLEEP_TICKS ? deadline : clock_woke + LONGEST_SLEEP_TICKS) &
                COUNTER_MASK;
      /* A wait with no deadline is for the hardware. If that hangs, the watchdog ends it. */
      if (deadline != FOREVER) {
        WDT_RR = WATCHDOG_RELOAD;
      }
      serial_continue();
      led_expire(clock_woke);
      __asm__ volatile("dsb; wfi" ::: "memory");
    }
  }
  set_interrupt(event, INTENCLR);
  return happened;
}

static void start_crystal(void) {
  /* Erratum 201 raises the event twice, so it is cleared before a start and not after. */
  CLOCK_HFCLKSTARTED = 0;
  CLOCK_HFCLKSTART = 1;
  int64_t began = clock_tick();
  clock_await(&CLOCK_HFCLKSTARTED, FOREVER);
  if (clock_woke - began + CRYSTAL_MARGIN_TICKS > crystal_ticks) {
    crystal_ticks = clock_woke - began + CRYSTAL_MARGIN_TICKS;
  }
}

int64_t clock_rest(int64_t tick) {
  /* The baud rate needs the crystal too. */
  if (tick - clock_tick() > crystal_ticks + CRYSTAL_REST_TICKS && !serial_is_open) {
    CLOCK_HFCLKSTOP = 1;
    clock_await(NULL, tick - crystal_ticks);
    start_crystal();
  }
  clock_await(NULL, tick);
  return clock_woke;
}

void clock_sleep(int64_t until_micros) { clock_rest(tick_at(until_micros) + 1); }

void clock_delay(int32_t micros) {
  if (micros > 0) {
    TIMER0_PRESCALER = ONE_MEGAHERTZ;
    TIMER0_CC = micros;
    TIMER0_CLEAR = 1;
    TIMER0_START = 1;
    spin_until(&TIMER0_COMPARE);
    /* Erratum 78: after STOP alone the timer goes on drawing current. */
    TIMER0_SHUTDOWN = 1;
  }
}

void clock_open(void) {
  /* A bootloader may have left interrupts enabled and clocks running. */
  NVIC_ICER(0) = ~0;
  NVIC_ICER(1) = ~0;
  NVIC_ISER = INTERRUPTS;
  CLOCK_HFCLKSTOP = 1;
  CLOCK_LFCLKSTOP = 1;
  /* The wait is bounded, as a watchdog that has outlived reboot() keeps that clock running. */
  for (int i = 0; i < STOPPING_READS && CLOCK_LFCLKSTAT & RUNNING; i++) {
  }

  CLOCK_LFCLKSRC = LOW_FREQUENCY_CRYSTAL;
  CLOCK_LFCLKSTARTED = 0;
  CLOCK_LFCLKSTART = 1;
  spin_until(&CLOCK_LFCLKSTARTED);
  /* Erratum 20: the counter's registers read wrongly until this write. */
  RTC0_STOP = 0;
  RTC0_INTENSET = ON_COMPARE;
  RTC0_START = 1;

  /* It counts during sleep. It also outlives reboot(), and then ignores the first two writes. */
  WDT_CRV = WATCHDOG_TICKS;
  WDT_START = 1;
  WDT_RR = WATCHDOG_RELOAD;

  CLOCK_HFXODEBOUNCE = DEBOUNCE_1024_MICROS;
  start_crystal();
}
