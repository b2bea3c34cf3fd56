package motesim.run.gateway;

import static motesim.testing.GatewayBytes.answer;
import static motesim.testing.GatewayBytes.report;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import motesim.scenario.profile.Profiles;
import motesim.testing.GatewayBytes;
import org.junit.jupiter.api.Test;

/** An hour is twelve epochs here. */
class AlertRulesTest {
  private final List<List<Alert>> told = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final MoteTable motes = new MoteTable(List.of("hall", "door", "", "attic"));
  private final Subscriber recorder =
      new Subscriber() {
        @Override
        public void alerts(Instant time, List<Alert> alerts) {
          told.add(alerts);
        }
      };
  private final AlertRules rules =
      new AlertRules(
          motes,
          new AlertRules.BatteryLimit(Profiles.load("nrf52840"), 365),
          List.of(recorder),
          notes::add);
  private final NetworkMonitor monitor =
      new NetworkMonitor(Double.NaN, motes, List.of(rules), note -> {});
  private int epoch;

  @Test
  void aHealthyNetworkIsToldOnceToNeedNothingThoughEachMoteSearchedAfterItsBoot() {
    pass(1, e -> report(1, e, 1).dutyCycle(0.8));
    pass(600, e -> report(1, e, 1));

    assertThat(told).containsExactly(List.of());
    assertThat(notes).isEmpty();
  }

  @Test
  void aSilentMoteIsNamedOnceAndClearedWhenItIsBack() {
    pass(20, e -> report(3, e, 1));
    assertThat(present()).containsExactly("silent [door]");

    pass(1, e -> report(1, e, 1));
    assertThat(told).hasSize(3).last().isEqualTo(List.of());
    assertThat(notes).hasSize(2).first().asString().startsWith("attention: Silent: mote door.");
  }

  @Test
  void twoAnswersInARowThatCoverLessThanTheRosterAreAnAlertButOneIsNot() {
    hear(answer(1, 1).covers(2), answer(2, 1).covers(3), answer(3, 1).covers(2));
    assertThat(present()).isEmpty();

    hear(answer(4, 1).covers(2));
    assertThat(told.get(1))
        .singleElement()
        .extracting(Alert::text)
        .asString()
        .contains("2 of the roster's 3");
  }

  /**
   * At 1% the radio draws 65.3 µA, sleep 4 and self-discharge 0.26, which empty 75% of 225 mAh in
   * 101 days.
   */
  @Test
  void radioTimeThatEmptiesACellWithinAYearIsAnAlertAfterSixHours() {
    pass(72, e -> report(1, e, 1).dutyCycle(0.01));
    assertThat(present()).isEmpty();

    pass(1, e -> report(1, e, 1).dutyCycle(0.01));
    assertThat(present()).containsExactly("battery [door]");
    assertThat(notes).singleElement().asString().contains("door (101 days)");
  }

  /** The cell lasts 378 days at 0.22%, 353 at 0.24% and 422 at 0.19%. */
  @Test
  void aMoteAtTheLimitStaysAlertedUntilItsCellWouldLastATenthLonger() {
    pass(160, e -> report(1, e, 1).dutyCycle(0.0022));
    assertThat(present()).isEmpty();
    pass(160, e -> report(1, e, 1).dutyCycle(0.0024));
    pass(160, e -> report(1, e, 1).dutyCycle(0.0022));
    assertThat(present()).containsExactly("battery [door]");
    pass(160, e -> report(1, e, 1).dutyCycle(0.0019));
    assertThat(present()).isEmpty();
  }

  @Test
  void neitherTheGatewayNorARadioThatCannotSleepRunsOnACell() {
    for (int e = 1; e < 200; e++) {
      hear(report(1, e, 1).dutyCycle(1), report(3, e, 1), answer(e, 1).dutyCycle(0.5));
    }

    assertThat(told).containsExactly(List.of());
  }

  @Test
  void theThirdRebootInADayIsAnAlertUntilTheFirstIsADayOld() {
    for (int tag = 1; tag <= 3; tag++) {
      int drawn = tag;
      pass(10, e -> report(1, e, 1).bootTag(drawn));
    }
    assertThat(present()).isEmpty();

    pass(260, e -> report(1, e, 1).bootTag(4));
    assertThat(present()).containsExactly("rebooting [door]");
    pass(10, e -> report(1, e, 1).bootTag(4));
    assertThat(present()).isEmpty();
  }

  @Test
  void twoBoardsWithOneAddressAreNotTakenForOneThatReboots() {
    pass(20, e -> report(1, e, 1).bootTag(e % 2));

    assertThat(present()).containsExactly("duplicate [door]");
  }

  @Test
  void aRetiredMoteIsAnAlertWhileItIsOnAndIsNotMissedAfterwards() {
    hear(report(2, 0, 1));
    pass(1, e -> report(1, e, 1));
    assertThat(present()).containsExactly("unlisted [address 2]");

    pass(10, e -> report(1, e, 1));
    assertThat(present()).isEmpty();
  }

  /** Lets epochs pass, in each of which the gateway, the attic and one more mote report. */
  private void pass(int epochs, IntFunction<GatewayBytes> other) {
    for (int i = 0; i < epochs; i++) {
      epoch++;
      hear(other.apply(epoch), report(3, epoch, 1), answer(epoch, 1));
    }
  }

  private void hear(GatewayBytes... frames) {
    for (GatewayBytes frame : frames) {
      monitor.hear(frame.parsed(), Instant.EPOCH);
    }
  }

  private List<String> present() {
    return told.get(told.size() - 1).stream()
        .map(alert -> alert.kind().key() + " " + alert.motes())
        .toList();
  }
}
