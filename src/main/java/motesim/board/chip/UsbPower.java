package motesim.board.chip;

/**
 * POWER's part in USB. POWER and CLOCK are one peripheral, with one interrupt.
 *
 * <p>Once a UF2 file has been copied, Adafruit's bootloader starts it with no reset. Its {@code
 * usb_teardown} leaves these three interrupts enabled, as its {@code usb_init} made them. At any
 * other start it does not touch USB.
 */
final class UsbPower {
  private final Peripheral.Event[] events;
  private final Peripheral.Event removed;

  UsbPower(ClockControl power, boolean justCopied) {
    removed = power.event(0x120, "USBREMOVED");
    events =
        new Peripheral.Event[] {
          power.event(0x11C, "USBDETECTED"), removed, power.event(0x124, "USBPWRRDY")
        };
    // GPREGRET2 outlasts a reset by software, and the bootloader does not use it.
    power.setting(0x520, "GPREGRET2", 0, Peripheral.within(0xFF));
    enable(justCopied);
  }

  void pull() {
    removed.raise();
  }

  void reset() {
    enable(false);
  }

  private void enable(boolean on) {
    for (Peripheral.Event event : events) {
      event.enable(on);
    }
  }
}
