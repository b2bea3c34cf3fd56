package motesim.simulator.emulator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import motesim.firmware.Firmware;
import motesim.simulator.channel.Conditions;
import motesim.simulator.energy.Profile;
import motesim.simulator.heat.Climate;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.sensor.SensorFault;

/**
 * Everything that an emulation is made of.
 *
 * @param conditions the loss of packets, and the noise on symbols
 * @param readings a log for each quantity
 * @param climate empty if each clock keeps one rate
 * @param outages in order of time for each mote
 * @param sensorFaults by address
 */
public record Deployment(
    Plan plan,
    FieldPlan fieldPlan,
    Firmware firmware,
    Profile profile,
    RadioLinks links,
    Conditions conditions,
    List<ReadingLog> readings,
    Optional<Climate> climate,
    List<PowerCut> outages,
    Map<Integer, SensorFault> sensorFaults,
    long seed) {
  /** Makes one whose sensors all work. */
  public Deployment(
      Plan plan,
      FieldPlan fieldPlan,
      Firmware firmware,
      Profile profile,
      RadioLinks links,
      Conditions conditions,
      List<ReadingLog> readings,
      Optional<Climate> climate,
      List<PowerCut> outages,
      long seed) {
    this(
        plan,
        fieldPlan,
        firmware,
        profile,
        links,
        conditions,
        readings,
        climate,
        outages,
        Map.of(),
        seed);
  }

  /**
   * A time without power, in seconds.
   *
   * @param until infinite if the mote stays dead
   */
  public record PowerCut(int address, double from, double until) {}
}
