package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.firmware.wire.PacketReader;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.ReportCodec;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.energy.Ledger;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.schedule.SleepingFieldPlan;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's motes work beside those of release 1.1.0, in one network of version 2. */
class ReleasedMotesTest {
  private static final int MOTES = 16;
  private static final double MINUTE = 60;

  /** No two subsets have the same mean by chance. */
  private static final double[] READINGS =
      IntStream.range(0, MOTES).mapToDouble(mote -> 20 + Math.sqrt(2 + 3 * mote)).toArray();

  /** An inner mote is off for half an hour. */
  private static final Deployment.PowerCut CRASH =
      new Deployment.PowerCut(5, 50 * MINUTE, 80 * MINUTE);

  /** The time that motes get to join, after they are switched on. */
  private static final double JOINING = 15 * MINUTE;

  private static ReleasedFirmware released;

  @BeforeAll
  static void compile(@TempDir Path folder) throws Exception {
    released = ReleasedFirmware.compile(folder);
  }

  @AfterAll
  static void close() throws IOException {
    if (released != null) {
      released.close();
    }
  }

  /** The rows of a grid of 4 by 4, with o for an old mote. The first mote is the gateway. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a minority with the gateway, o... .o.. ...o ..o.",
    "a minority without it, ..o. .o.. ...o o...",
    "a majority with the gateway, oo.o o.oo ooo. .ooo",
    "a majority without it, .ooo o.oo ooo. oo.o",
    "every other one, o.o. .o.o o.o. .o.o"
  })
  void everyAnswerIsExactAndEveryMoteReportsDespiteLossAndACrash(String name, String rows) {
    MixedNetwork network = new MixedNetwork(released, rows, 2, 1);

    assertThat(network.settled())
        .hasSizeGreaterThanOrEqualTo(29)
        .anyMatch(epoch -> epoch.live().count() == MOTES - 1)
        .allSatisfy(
            epoch ->
                assertThat(epoch.exact())
                    .as("exact at %.0f s", epoch.start())
                    .isEqualTo(epoch.live().count()));
    double mean = Arrays.stream(READINGS).average().orElseThrow();
    List<MoteReport> whole =
        network.reports.stream()
            .filter(report -> Integer.valueOf(MOTES).equals(report.readings()))
            .toList();
    assertThat(whole.stream().map(MoteReport::address).distinct()).hasSize(MOTES);
    assertThat(whole)
        .allSatisfy(report -> assertThat(report.estimate()).isCloseTo(mean, within(1e-9)));
  }

  @Test
  void theReleasedFirmwareRefusesAProvisionOfVersion3() {
    assertThatThrownBy(() -> new MixedNetwork(released, "o... .... .... ....", 3, 1))
        .hasRootCauseMessage("made by a later release");
  }

  /** Three hours in which a fifth of all packets are lost. */
  static final class MixedNetwork implements Observer {
    final List<MoteReport> reports = new ArrayList<>();
    final List<EpochAnswers> epochs = new ArrayList<>();
    final List<Ledger> ledgers;

    private final byte[] frame = new byte[256];
    private final PacketReader frames = new PacketReader(frame);

    MixedNetwork(Device.Factory old, String rows, int version, long seed) {
      Settings settings =
          Settings.NONE
              .with(Setting.GRID, "4x4")
              .with(Setting.LOSS, "0.2")
              .with(Setting.SEED, String.valueOf(seed))
              .with(Setting.PROVISION_VERSION, String.valueOf(version));
      Setup setup = Setup.of(settings, Setup.Use.EMULATE, Messages.SILENT);
      var deployment =
          new Deployment(
              setup.plan(),
              FieldPlanner.of(setup, SleepingFieldPlan.keyOf(seed), Messages.SILENT),
              setup.world().firmware(),
              setup.profile().orElseThrow(),
              setup.field().links().get(),
              setup.world().conditions(),
              List.of(ReadingLog.steady(READINGS)),
              Optional.empty(),
              List.of(CRASH),
              seed);
      Map<Integer, Device.Factory> devices = new HashMap<>();
      String kinds = rows.replace(" ", "");
      IntStream.range(0, MOTES)
          .filter(mote -> kinds.charAt(mote) == 'o')
          .forEach(mote -> devices.put(setup.plan().addressOf(mote), old));
      try (Emulator emulator = new Emulator(deployment, devices, List.of(this))) {
        emulator.runUntil(180 * MINUTE);
        emulator.finish();
        ledgers = emulator.ledgers();
      }
    }

    /** Returns the epochs in which no mote is still joining. */
    List<EpochAnswers> settled() {
      return epochs.stream()
          .filter(epoch -> epoch.start() > JOINING)
          .filter(epoch -> epoch.start() < CRASH.until() || epoch.start() > CRASH.until() + JOINING)
          .toList();
    }

    @Override
    public void ended(EpochAnswers epoch) {
      epochs.add(epoch);
    }

    @Override
    public void published(byte[] bytes, int length) {
      for (int at = 0; at < length; at++) {
        int size = frames.accept(bytes[at] & 0xFF);
        if (size > 0) {
          reports.addAll(ReportCodec.frame(Arrays.copyOf(frame, size)));
        }
      }
    }
  }
}
