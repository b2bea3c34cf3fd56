package motesim.simulator.schedule;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.alwayson.AlwaysOnSettings;
import motesim.firmware.field.link.LinkSettings;
import motesim.simulator.signal.Band;

/**
 * A field plan that was made earlier, and is known by its motes' files alone.
 *
 * @param files by the scenario's addresses. A mote is on the air under the address in its file
 * @param holders the scenario's address for each on the air
 * @param roster the file that names the motes by those addresses
 */
public record StoredFieldPlan(
    List<byte[]> files,
    Map<Integer, Integer> holders,
    int gateway,
    Timetable timetable,
    Path roster)
    implements FieldPlan {
  /** What the files of one network have in common. */
  public record Timetable(
      int version,
      int network,
      long roundMicros,
      int epochRounds,
      long periodMicros,
      List<Integer> channels,
      Sensing sensing,
      boolean carriesStates) {
    /**
     * Reads it from a provision file.
     *
     * @throws IllegalArgumentException if that is damaged, or no provision
     */
    public static Timetable of(byte[] file) {
      FieldProvision field = new FieldProvision(file);
      if (field.version == FieldProvision.VERSION) {
        AlwaysOnSettings settings = new AlwaysOnSettings(file);
        return new Timetable(
            field.version,
            field.network,
            settings.roundMicros,
            settings.epochRounds,
            settings.roundMicros * settings.epochRounds,
            List.of(Band.FIRST_CHANNEL),
            Sensing.PLAIN,
            false);
      }
      LinkSettings settings = new LinkSettings(file);
      return new Timetable(
          field.version,
          field.network,
          settings.slotframeMicros * settings.slotframesPerRound,
          settings.epochRounds,
          settings.periodMicros,
          IntStream.range(0, Band.CHANNELS)
              .filter(bit -> (settings.channels >> bit & 1) != 0)
              .mapToObj(bit -> Band.FIRST_CHANNEL + bit)
              .toList(),
          Sensing.of(settings.sensing),
          settings.extended && !settings.planned && settings.finishes);
    }
  }

  @Override
  public byte[] file(int address) {
    return files.get(address).clone();
  }

  @Override
  public int onAir(int address) {
    return new FieldProvision(files.get(address)).provision.address();
  }

  @Override
  public int holder(int onAir) {
    return holders.getOrDefault(onAir, -1);
  }

  @Override
  public int version() {
    return timetable.version;
  }

  @Override
  public int network() {
    return timetable.network;
  }

  @Override
  public long roundMicros() {
    return timetable.roundMicros;
  }

  @Override
  public int epochRounds() {
    return timetable.epochRounds;
  }

  @Override
  public long periodMicros() {
    return timetable.periodMicros;
  }

  @Override
  public Sensing sensing() {
    return timetable.sensing;
  }

  @Override
  public boolean carriesStates() {
    return timetable.carriesStates;
  }
}
