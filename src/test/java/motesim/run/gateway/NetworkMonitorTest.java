package motesim.run.gateway;

import static motesim.run.gateway.EstimateTableTest.interim;
import static motesim.testing.GatewayBytes.answer;
import static motesim.testing.GatewayBytes.report;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import motesim.report.html.LiveState;
import motesim.testing.GatewayBytes;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class NetworkMonitorTest {
  private final List<String> events = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final MoteTable motes = new MoteTable(List.of("hall", "door", "attic"));
  private final Subscriber recorder =
      new Subscriber() {
        @Override
        public void answer(Instant time, MoteReport report) {
          events.add(report.epoch() + "=" + report.estimate());
        }

        @Override
        public void gap(Instant time, String cause) {
          events.add(cause);
        }
      };
  private final NetworkMonitor monitor =
      new NetworkMonitor(Double.NaN, motes, List.of(recorder), notes::add);
  private Instant now = Instant.EPOCH;

  @Test
  void anEpochsAnswerIsTheGatewaysOwnAndComesOnce() {
    hear(answer(1, 20), report(1, 1, 99), answer(1, 20), answer(2, 21));

    assertThat(events).containsExactly("1=20.0", "2=21.0");
  }

  @Test
  void inVersionOneItIsTheGatewaysLastReportBeforeTheNextEpoch() {
    List.of(interim(4, 0, 1, 3), interim(4, 0, 9, 5), interim(4, 1, 9, 8), interim(7, 1, 1, 2))
        .forEach(report -> monitor.hear(report, now));

    assertThat(events).containsExactly("4=5.0", "2 epochs missed");
  }

  @Test
  void aLostLineIsOneGapHoweverManyEpochsItCost() {
    hear(answer(1, 1));
    monitor.gap("pulled", now);
    monitor.gap("pulled again", now);
    hear(report(1, 3, 1), answer(5, 1), answer(7, 1));

    assertThat(events).containsExactly("1=1.0", "pulled", "5=1.0", "1 epoch missed", "7=1.0");
  }

  @Test
  void afterAPowerCutEpochsWithOldNumbersAreNew() {
    hear(answer(1, 1), answer(2, 2), report(1, 2, 2), answer(1, 7), report(1, 1, 7));

    assertThat(events).endsWith("the epochs are numbered anew", "1=7.0");
    assertThat(motes.statuses().get(1).report()).isEqualTo(report(1, 1, 7).parsed());
  }

  @Test
  void aGatewayIsSilentAfterThreePeriodsAsTheyWereTimed() {
    hear(answer(1, 1));
    monitor.checkSilence(now.plusSeconds(900));
    now = now.plusSeconds(20);
    hear(answer(2, 1));
    monitor.checkSilence(now.plusSeconds(60));
    assertThat(events).hasSize(2);

    monitor.checkSilence(now.plusSeconds(61));
    assertThat(events).endsWith("the gateway has fallen silent");
  }

  @Test
  void aMoteIsSilentOnceItHasMissedTwoTurnsButNotBecauseOfAGap() {
    hear(answer(1, 1), report(1, 1, 1), report(2, 1, 1));
    for (int epoch = 100; epoch < 105; epoch++) {
      hear(answer(epoch, 1), report(2, epoch, 1));
    }
    assertThat(addresses(MoteTable.Status::silent)).isEmpty();

    hear(answer(105, 1));
    assertThat(addresses(MoteTable.Status::silent)).containsExactly(1);

    hear(report(1, 105, 1));
    assertThat(addresses(MoteTable.Status::silent)).isEmpty();
  }

  @Test
  void rebootsAreNoDuplicateEvenIfAnOldReportComesLate() {
    hear(report(1, 2, 1).bootTag(1), report(1, 6, 1).bootTag(2), report(1, 4, 1).bootTag(1));
    hear(report(1, 8, 1).bootTag(2), report(1, 10, 1).bootTag(3));

    assertThat(notes).isEmpty();
  }

  @Test
  void anEmulatorThatRestartsAndDrawsItsOldTagsAgainIsNoDuplicate() {
    for (int run = 0; run < 3; run++) {
      hear(answer(1, 1), report(1, 1, 1).bootTag(1), answer(2, 1), report(1, 2, 1).bootTag(2));
    }

    assertThat(notes).containsOnly("gap: the epochs are numbered anew");
  }

  @Test
  void bootTagsThatAlternateAreTwoBoardsUntilOneHasGone() {
    for (int epoch = 0; epoch < 8; epoch += 2) {
      hear(report(1, epoch, 1).bootTag(1), report(1, epoch, 1).bootTag(2));
    }
    assertThat(notes).singleElement().asString().contains("two boards", "mote door");
    assertThat(addresses(MoteTable.Status::duplicate)).containsExactly(1);

    for (int epoch = 8; epoch < 24; epoch += 2) {
      hear(report(1, epoch, 1).bootTag(2));
    }
    assertThat(addresses(MoteTable.Status::duplicate)).isEmpty();
  }

  @Test
  void aMoteThatMetItsTwinAndTwoEstimatesForOneRoundAreDuplicatesToo() {
    hear(report(2, 1, 1).duplicate());
    List.of(interim(1, 0, 5, 3), interim(1, 0, 5, 3), interim(1, 1, 5, 3), interim(1, 1, 5, 4))
        .forEach(report -> monitor.hear(report, now));

    assertThat(addresses(MoteTable.Status::duplicate)).containsExactly(1, 2);
  }

  @Test
  void fourMonthsTakeNoMoreMemoryThanTenDays() {
    var state = new LiveState(motes);
    var live = new NetworkMonitor(20, motes, List.of(state), note -> {});
    long tenDays = 0;
    for (int epoch = 0; epoch < 120 * 288; epoch++) {
      live.hear(answer(epoch, 20).parsed(), Instant.ofEpochSecond(300L * epoch));
      live.hear(report(1, epoch, 21).parsed(), Instant.ofEpochSecond(300L * epoch));
      tenDays = epoch == 10 * 288 ? size(live) : tenDays;
    }

    assertThat(size(live)).isLessThan(tenDays + tenDays / 100);
  }

  private static long size(Object root) {
    System.setProperty("jol.magicFieldOffset", "true");
    return GraphLayout.parseInstance(root).totalSize();
  }

  private void hear(GatewayBytes... frames) {
    for (GatewayBytes frame : frames) {
      monitor.hear(frame.parsed(), now);
    }
  }

  private List<Integer> addresses(Predicate<MoteTable.Status> which) {
    return motes.statuses().stream().filter(which).map(MoteTable.Status::address).toList();
  }
}
