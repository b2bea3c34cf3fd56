package motesim.simulator.emulator;

import java.util.function.IntFunction;
import motesim.firmware.Aggregate;
import motesim.firmware.Aggregates;
import motesim.firmware.Firmware;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.sensor.Drivers;

/** Firmware that shows each node the protocol that it loads. */
final class WatchedFirmware implements Firmware, Aggregates, Drivers {
  private final Firmware inner;
  private final IntFunction<Node> nodes;

  /** Takes the node of each address on the air. */
  WatchedFirmware(Firmware inner, IntFunction<Node> nodes) {
    this.inner = inner;
    this.nodes = nodes;
  }

  @Override
  public Protocol load(Provision provision) {
    return nodes.apply(provision.address()).loaded(inner.load(provision));
  }

  @Override
  public Aggregate aggregate(String name) {
    if (inner instanceof Aggregates aggregates) {
      return aggregates.aggregate(name);
    }
    throw new IllegalArgumentException("this firmware has no aggregate " + name);
  }

  @Override
  public I2cDriver driver(String name) {
    if (inner instanceof Drivers drivers) {
      return drivers.driver(name);
    }
    throw new IllegalArgumentException("this firmware has no driver " + name);
  }
}
