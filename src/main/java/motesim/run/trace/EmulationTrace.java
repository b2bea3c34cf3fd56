package motesim.run.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.Uplink;
import motesim.scenario.Setup;
import motesim.simulator.emulator.Device;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.MoteView;
import motesim.simulator.emulator.Observer;
import motesim.simulator.schedule.FieldPlan;

/** Tells what some motes of an emulation send, hear, log and become, a line for each. */
public final class EmulationTrace implements Observer {
  private final Map<Integer, StateChanges> traced = new HashMap<>();
  private final Consumer<String> lines;
  private final PacketText text;
  private final boolean sleeps;
  private final double[] window;

  /** By sender, the packet that is on the air, or last was. */
  private final byte[][] packets;

  private Clocks clocks = (mote, time) -> 0;

  /** Traces the motes that a setup names, within its timeline if it has one. */
  public EmulationTrace(Setup setup, FieldPlan fieldPlan, Consumer<String> lines) {
    this.lines = lines;
    setup.options().traced().forEach(address -> traced.put(address, new StateChanges()));
    text = new PacketText(setup, fieldPlan);
    sleeps = fieldPlan.sleeps();
    window = setup.emulation().orElseThrow().timeline().orElse(new double[] {0, Double.MAX_VALUE});
    packets = new byte[setup.plan().size()][];
  }

  @Override
  public void opened(Clocks ofMotes) {
    clocks = ofMotes;
  }

  @Override
  public boolean watches(int mote) {
    return traced.containsKey(mote);
  }

  @Override
  public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
    packets[mote] = Arrays.copyOf(packet, length);
    if (shows(mote, start)) {
      String words = text.of(packets[mote], IntStream.range(0, packets.length));
      tell(mote, start, "sends on channel " + channel + " " + words);
    }
  }

  @Override
  public void listened(
      int mote,
      long start,
      long end,
      int channel,
      Listening outcome,
      long packetStart,
      int sender) {
    if (outcome != Listening.IDLE && shows(mote, end)) {
      String from = "from " + text.id(sender) + " on channel " + channel;
      tell(
          mote,
          end,
          outcome == Listening.RECEIVED
              ? "hears " + from + " " + text.of(packets[sender], IntStream.of(mote))
              : "loses a damaged packet " + from);
    }
  }

  @Override
  public void switched(int mote, long time, boolean on) {
    if (shows(mote, time)) {
      traced.put(mote, new StateChanges());
      tell(mote, time, on ? "boots" : "loses power");
    }
  }

  @Override
  public void logged(int mote, long time, String name, double value) {
    if (shows(mote, time)) {
      tell(mote, time, "logs " + name + " " + value);
    }
  }

  @Override
  public void ran(MoteView mote) {
    StateChanges state = traced.get(mote.address());
    if (state == null || !shows(mote.address(), mote.time())) {
      return;
    }
    Device device = mote.device();
    state.see("epoch", device.epoch());
    state.see("finished", device.finished());
    state.see("answer", device.estimate());
    state.see("counted", device.counted());
    mote.firmware().ifPresent(firmware -> seeLinks(firmware, state));
    tellChanges(mote, "state ", state);
    mote.protocol().ifPresent(protocol -> state.seeFields(protocol, "protocol."));
    tellChanges(mote, "protocol ", state);
  }

  private void seeLinks(FieldMote firmware, StateChanges state) {
    state.see("joined", firmware.joined());
    state.see("refused", firmware.refused());
    if (sleeps) {
      Object link = StateChanges.read(firmware, "link");
      NeighbourTable table = (NeighbourTable) StateChanges.read(link, "table");
      state.see("leader", text.ranked(((NetworkClock) StateChanges.read(link, "clock")).leader));
      state.see("parent", text.id(((Uplink) StateChanges.read(link, "uplink")).address));
      state.see(
          "neighbours",
          IntStream.range(0, table.size)
              .map(at -> table.entries[at].address)
              .sorted()
              .mapToObj(text::id)
              .collect(Collectors.joining(",", "[", "]")));
    }
  }

  private void tellChanges(MoteView mote, String heading, StateChanges state) {
    String changes = state.take();
    if (!changes.isEmpty()) {
      tell(mote.address(), mote.time(), heading + changes);
    }
  }

  private boolean shows(int mote, long time) {
    double seconds = (double) time / EventQueue.SECOND;
    return seconds >= window[0] && seconds < window[1] && watches(mote);
  }

  private void tell(int mote, long time, String what) {
    lines.accept(
        String.format(
            Locale.ROOT,
            "mote %s at %.6f (own clock %.6f): %s",
            text.id(mote),
            (double) time / EventQueue.SECOND,
            (double) clocks.at(mote, time) / EventQueue.SECOND,
            what));
  }
}
