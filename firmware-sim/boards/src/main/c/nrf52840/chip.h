/* What the drivers share. Register names are those of Nordic's Product Specification. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "board.h"

/* The host appends this to the image: see MoteImage. Pins of port 1 are numbered from 32. */
extern const struct {
  uint8_t led_pin;
  uint8_t led_lit_level;
  uint8_t serial_pin;
  /* In dBm and two's complement, as TXPOWER takes it. */
  uint8_t power;
  struct {
    uint8_t select, clock, data, protect, hold;
  } flash;
  uint8_t neopixel_power_pin;
  struct {
    uint8_t clock, data;
  } i2c;
  struct {
    /* As the SAADC's PSELP takes it. */
    uint8_t input;
    uint8_t divider_foot_pin;
    /* The cell's voltage at the converter's full scale. */
    uint16_t full_millivolts;
  } battery;
  uint32_t provision_length;
  uint8_t provision[];
} image_end;
#define settings image_end

/* The 32,768 Hz crystal has pin 0, so it can stand for a part that a board lacks. */
enum { NO_PIN = 0 };

/* The last numbers that the firmware has logged: see ChipLog. */
enum { LOG_ENTRIES = 32 };
struct log_ring {
  struct log_entry {
    double value;
    const uint16_t* name;
    int32_t length;
  } entries[LOG_ENTRIES];
  uint32_t written;
};

/* For a debugger, and so for the emulator: see ChipStatus. */
extern volatile struct status {
  double estimate;
  int64_t epoch;
  int32_t counted;
  int32_t finished;
  /* Radio operations that began late, or not at all. */
  int32_t missed;
  /* The least time that was left when Java had set up a radio operation. */
  int32_t least_spare_ticks;
  /* The sensor's last reading, and how many it has given. */
  double reading;
  int32_t readings;
  struct log_ring* log;
  /* The last of its other quantities. */
  double further_readings[2];
} status;

/* A tick of the real-time counter is 1/32768 s, or 15625/512 microseconds. */
static inline int64_t micros_at(int64_t tick) { return tick * 15625 >> 9; }
static inline int64_t tick_at(int64_t micros) { return (micros << 9) / 15625; }

enum { HALF_TICK_MICROS = 15 };
#define FOREVER INT64_MAX

void clock_open(void);
int64_t clock_tick(void);

/* The tick at which the last sleep ended. */
extern int64_t clock_woke;

/* Sleeps until a tick, or until an event register, if one is given, is set. True for the event. */
bool clock_await(volatile uint32_t* event, int64_t deadline);

/* Sleeps until a tick, with the crystal off if that saves charge. Returns the tick that it is. */
int64_t clock_rest(int64_t tick);

/* Waits for part of a tick, awake. */
void clock_delay(int32_t micros);

/* Waits for an event that is too near to be worth a sleep, and clears it. */
static inline void spin_until(volatile uint32_t* event) {
  while (!*event) {
  }
  *event = 0;
}

void radio_open(void);

/* Switches off the board's flash chip and NeoPixel, which the image does not use. */
void board_power_down(void);

/* Starts to send what is queued, if the UART is idle. */
void serial_continue(void);
extern bool serial_is_open;

void pin_drive(int pin, int level);

/* Makes a pin an input with a pull-up, which pin_drive can then only pull low. */
void pin_pull_up(int pin);
bool pin_read(int pin);

/* Puts the LED out, if its time is up. */
void led_expire(int64_t tick);
