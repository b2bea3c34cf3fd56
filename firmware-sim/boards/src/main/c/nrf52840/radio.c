/* The RADIO in IEEE 802.15.4 mode. Each operation begins and ends with it disabled. */
#include "chip.h"

#define RADIO_TXEN REGISTER(0x40001000)
#define RADIO_RXEN REGISTER(0x40001004)
#define RADIO_DISABLE REGISTER(0x40001010)
#define RADIO_ADDRESS REGISTER(0x40001104)
#define RADIO_DISABLED REGISTER(0x40001110)
#define RADIO_SHORTS REGISTER(0x40001200)
#define RADIO_CRCSTATUS REGISTER(0x40001400)
#define RADIO_PACKETPTR REGISTER(0x40001504)
#define RADIO_FREQUENCY REGISTER(0x40001508)
#define RADIO_TXPOWER REGISTER(0x4000150C)
#define RADIO_MODE REGISTER(0x40001510)
#define RADIO_PCNF0 REGISTER(0x40001514)
#define RADIO_PCNF1 REGISTER(0x40001518)
#define RADIO_CRCCNF REGISTER(0x40001534)
#define RADIO_CRCPOLY REGISTER(0x40001538)
#define RADIO_CRCINIT REGISTER(0x4000153C)
#define RADIO_MODECNF0 REGISTER(0x40001650)
#define RADIO_POWER REGISTER(0x40001FFC)

enum {
  IEEE_802_15_4 = 15,
  LENGTH_OF_8_BITS = 8,
  PREAMBLE_OF_32_ZEROS = 2 << 24,
  LENGTH_COUNTS_CRC = 1 << 26,
  LONGEST_FRAME = 127,
  CRC_OF_2_BYTES = 2,
  CRC_AFTER_LENGTH = 2 << 8,
  CRC_POLYNOMIAL = 1 << 16 | 1 << 12 | 1 << 5 | 1,
  FAST_RAMP_UP = 1,
  IDLE_AT_CENTRE = 2 << 8,
  READY_START = 1 << 0,
  END_DISABLE = 1 << 1,
  PHYEND_DISABLE = 1 << 20,
};

enum {
  /* From an event to the instruction that acts on it. */
  WAKE_MICROS = 5,
  RAMP_UP_MICROS = 40,
  /* From a bit at the antenna to the event that tells of it. */
  RECEIVE_DELAY_MICROS = 22,
  /* The preamble and the start-of-frame delimiter, after which ADDRESS is raised. */
  SYNC_MICROS = 160,
  /* 4.3 ms. */
  LONGEST_FRAME_TICKS = 140,
};

void radio_open(void) {
  /* Resets every register: a bootloader may have used Bluetooth. */
  RADIO_POWER = 0;
  RADIO_POWER = 1;
  RADIO_MODE = IEEE_802_15_4;
  RADIO_MODECNF0 = FAST_RAMP_UP | IDLE_AT_CENTRE;
  RADIO_TXPOWER = settings.power;
  RADIO_PCNF0 = LENGTH_OF_8_BITS | PREAMBLE_OF_32_ZEROS | LENGTH_COUNTS_CRC;
  RADIO_PCNF1 = LONGEST_FRAME;
  RADIO_CRCCNF = CRC_OF_2_BYTES | CRC_AFTER_LENGTH;
  RADIO_CRCPOLY = CRC_POLYNOMIAL;
  RADIO_CRCINIT = 0;
}

/* Sets the radio up, and waits until it must be enabled to be ready at a time. False if late. */
static bool prepare(int64_t ready_micros, int channel, void* frame, uint32_t shorts) {
  RADIO_FREQUENCY = 5 * (channel - 10);
  RADIO_PACKETPTR = (uintptr_t) frame;
  RADIO_SHORTS = shorts;
  RADIO_ADDRESS = 0;
  RADIO_DISABLED = 0;
  /* The radio reads and writes the frame behind the compiler's back. */
  __asm__ volatile("" ::: "memory");

  int64_t micros = ready_micros - RAMP_UP_MICROS - WAKE_MICROS;
  int64_t tick = tick_at(micros);
  int64_t now = clock_tick();
  if (tick - now < status.least_spare_ticks) {
    status.least_spare_ticks = tick - now;
  }
  if (now >= tick || clock_rest(tick) > tick) {
    clock_woke = clock_tick();
    status.missed++;
    return false;
  }
  clock_delay(micros - micros_at(tick));
  return true;
}

void radio_send(int64_t start_micros, int32_t channel, void* frame) {
  /* In this mode END comes before the last bit has left, and PHYEND after. */
  if (prepare(start_micros, channel, frame, READY_START | PHYEND_DISABLE)) {
    RADIO_TXEN = 1;
    clock_await(&RADIO_DISABLED, FOREVER);
  }
}

int64_t radio_receive(int64_t from_micros, int64_t until_micros, int32_t channel, void* frame) {
  int64_t closes = tick_at(until_micros + SYNC_MICROS + RECEIVE_DELAY_MICROS + HALF_TICK_MICROS);
  /* A late packet would land in another's slot, but the rest of a window is still of use. */
  bool timely = prepare(from_micros, channel, frame, READY_START | END_DISABLE);
  if (!timely && micros_at(clock_woke) >= until_micros) {
    return -1;
  }
  RADIO_RXEN = 1;
  bool ended = clock_await(&RADIO_DISABLED, closes) ||
               (RADIO_ADDRESS && clock_await(&RADIO_DISABLED, closes + LONGEST_FRAME_TICKS));
  if (!ended) {
    RADIO_DISABLE = 1;
    clock_await(&RADIO_DISABLED, FOREVER);
  }
  __asm__ volatile("" ::: "memory");
  if (!ended || !RADIO_CRCSTATUS) {
    return -1;
  }
  return micros_at(clock_woke) + HALF_TICK_MICROS - RECEIVE_DELAY_MICROS - WAKE_MICROS;
}
