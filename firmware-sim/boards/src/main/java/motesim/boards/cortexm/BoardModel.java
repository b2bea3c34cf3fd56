package motesim.boards.cortexm;

import java.util.List;
import java.util.Locale;

/**
 * A board with an nRF52840, a 32,768 Hz crystal and, but for the DK, Adafruit's bootloader. Pins of
 * port 1 are numbered from 32.
 */
public enum BoardModel {
  /** Adafruit Feather nRF52840 Express: the red LED, and the pin marked TX. */
  FEATHER(
      SoftDevice.V6,
      32 + 15,
      true,
      25,
      24,
      List.of(20, 19, 17, 23, 21),
      32 + 14,
      new SensorPins(11, 12, SensorPins.AIN5, 0, 1 / 2.0)),

  /** nice!nano: the blue LED, and the pin where a Pro Micro has TX. */
  NICE_NANO(
      SoftDevice.V6,
      15,
      true,
      6,
      8,
      List.of(0, 0, 0, 0, 0),
      0,
      new SensorPins(20, 17, SensorPins.VDDH_DIV_5, 0, 1 / 5.0)),

  /** Seeed XIAO nRF52840: the red LED, and D6. */
  XIAO(
      SoftDevice.V7,
      26,
      false,
      32 + 11,
      32 + 12,
      List.of(25, 21, 20, 22, 23),
      0,
      new SensorPins(5, 4, SensorPins.AIN7, 14, 510 / 1510.0)),

  /** Nordic's nRF52840 DK: LED 1, and the pins of its debugger's USB serial port. */
  DK(
      SoftDevice.NONE,
      13,
      false,
      6,
      8,
      List.of(17, 19, 20, 22, 23),
      0,
      new SensorPins(27, 26, SensorPins.VDD, 0, 1));

  /**
   * Where the I2C bus and the cell are.
   *
   * @param cellInput the converter's input, as its register PSELP takes it
   * @param dividerFoot the pin that must hold the divider's lower end at ground, or 0
   * @param cellShare how much of the cell's voltage reaches the input
   */
  record SensorPins(int clock, int data, int cellInput, int dividerFoot, double cellShare) {
    static final int AIN5 = 6;
    static final int AIN7 = 8;
    static final int VDD = 9;
    static final int VDDH_DIV_5 = 0x0D;

    /** Returns the cell's voltage at which the converter has its full 3.6 V. */
    int fullMillivolts() {
      return (int) Math.round(3600 / cellShare);
    }
  }

  /** The SoftDevice that it usually comes with. Any board may have the other. */
  public final SoftDevice softDevice;

  /** The pin of the LED. */
  public final int ledPin;

  /** Whether a high level lights it. */
  public final boolean litHigh;

  final int serialPin;

  /** The pin on which a board in the loop hears the host. */
  final int receivePin;

  /** The flash chip's select, clock, data in, write protect and hold; 0 if there is none. */
  @SuppressWarnings("ImmutableEnumChecker") // It is from List.of.
  final List<Integer> flashPins;

  /** The pin that powers the NeoPixel, or 0. */
  final int neoPixelPin;

  @SuppressWarnings("ImmutableEnumChecker") // It holds only numbers.
  final SensorPins sensorPins;

  BoardModel(
      SoftDevice softDevice,
      int ledPin,
      boolean litHigh,
      int serialPin,
      int receivePin,
      List<Integer> flashPins,
      int neoPixelPin,
      SensorPins sensorPins) {
    this.softDevice = softDevice;
    this.ledPin = ledPin;
    this.litHigh = litHigh;
    this.serialPin = serialPin;
    this.receivePin = receivePin;
    this.flashPins = flashPins;
    this.neoPixelPin = neoPixelPin;
    this.sensorPins = sensorPins;
  }

  /** Returns the name that the command line takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
