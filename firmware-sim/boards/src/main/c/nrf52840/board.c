/* What surrounds the program: the bootloader that ran before it, and the board's other chips. */
#include "chip.h"

#define POWER_INTENSET REGISTER(0x40000304)
#define POWER_INTENCLR REGISTER(0x40000308)
#define POWER_GPREGRET2 REGISTER(0x40000520)

enum {
  /* USBDETECTED, USBREMOVED and USBPWRRDY. They share their interrupt with CLOCK. */
  ON_USB = 1 << 7 | 1 << 8 | 1 << 9,
  HAS_RESET = 0x4D,
  DEEP_POWER_DOWN = 0xB9,
};

/*
 * After a UF2 file is copied, Adafruit's bootloader starts it with no reset. It leaves POWER's USB
 * interrupts enabled, so that pulling the cable would end every sleep at once, and something draws
 * hundreds of microamps until the next reset (its issue 368). After a reset it leaves USB alone.
 */
void bootloader_leave(void) {
  /* The mark outlasts the reset, so a bootloader that always uses USB makes no endless loop. */
  if (POWER_INTENSET & ON_USB && POWER_GPREGRET2 != HAS_RESET) {
    POWER_GPREGRET2 = HAS_RESET;
    reboot();
  }
  POWER_GPREGRET2 = 0;
  POWER_INTENCLR = ON_USB;
}

/* SPI by hand. The pins stay driven, as the flash chip draws current if its inputs float. */
static void flash_power_down(void) {
  pin_drive(settings.flash.select, 1);
  pin_drive(settings.flash.protect, 1);
  pin_drive(settings.flash.hold, 1);
  pin_drive(settings.flash.clock, 0);
  pin_drive(settings.flash.select, 0);
  for (int bit = 7; bit >= 0; bit--) {
    pin_drive(settings.flash.data, DEEP_POWER_DOWN >> bit & 1);
    pin_drive(settings.flash.clock, 1);
    pin_drive(settings.flash.clock, 0);
  }
  pin_drive(settings.flash.select, 1);
}

void board_power_down(void) {
  if (settings.flash.select != NO_PIN) {
    flash_power_down();
  }
  if (settings.neopixel_power_pin != NO_PIN) {
    pin_drive(settings.neopixel_power_pin, 0);
  }
  /* Seeed warns that with this pin high, a cell on charge takes the converter's pin to its limit. */
  if (settings.battery.divider_foot_pin != NO_PIN) {
    pin_drive(settings.battery.divider_foot_pin, 0);
  }
}
