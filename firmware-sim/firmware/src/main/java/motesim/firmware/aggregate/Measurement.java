package motesim.firmware.aggregate;

import motesim.firmware.MultiSensor;
import motesim.firmware.Sensor;

/** A mote's latest readings, one for each quantity. NaN is none. */
public final class Measurement {
  /** As the sensor gave them. */
  public final double[] read;

  /** The same without those that are not valid. */
  public final double[] valid;

  /** A bit for each quantity whose reading is left out, the first lowest. */
  public int leftOut;

  private final SensingSettings settings;
  private final Sensor sensor;

  public Measurement(SensingSettings settings, Sensor sensor) {
    this.settings = settings;
    this.sensor = sensor;
    read = new double[settings.names.length];
    valid = new double[read.length];
  }

  /** Takes the results of the sensor's last measurement. */
  public void take() {
    for (int i = 0; i < read.length; i++) {
      read[i] = Double.NaN;
    }
    if (sensor instanceof MultiSensor) {
      ((MultiSensor) sensor).take(read);
    } else {
      read[0] = sensor.take();
    }
    leftOut = 0;
    for (int i = 0; i < read.length; i++) {
      boolean counts = settings.isValid(i, read[i]);
      valid[i] = counts ? read[i] : Double.NaN;
      leftOut |= counts || Double.isNaN(read[i]) ? 0 : 1 << i;
    }
  }
}
