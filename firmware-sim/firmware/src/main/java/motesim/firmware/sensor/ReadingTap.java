package motesim.firmware.sensor;

/** A port that shows a debugger, or the emulator, what its mote has read over the I2C bus. */
public interface ReadingTap {
  /** Is told the readings that an epoch starts with, one for each provisioned quantity. */
  void took(double[] readings);
}
