package motesim;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import motesim.io.UserFirmware;
import motesim.testing.Cli;
import motesim.testing.Highest;
import motesim.testing.Square;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's protocol on the link layer that sets itself up, scored by its own truth. */
class UnplannedTest {
  @TempDir Path folder;

  @Test
  void aCorrectMaximumIsExactThoughPacketsAreLost() {
    Scenario lossy = Square.in(folder, 10).with(Highest.class).with("loss", 0.2);
    Cli run = Cli.run("emulate --json --duration 30m --expect-exact 1 --expect-mse 0 " + lossy);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("epochs").findValuesAsText("true_mean")).containsOnly("10.0");
  }

  @Test
  void theBusScoresByTheSameTruth() {
    Result result = Square.in(folder, 10).with(Highest.class).with("sigma", 0).run();
    assertThat(result.trueMean()).isEqualTo(10);
    assertThat(result.mse()[0]).isEqualTo((81 + 64 + 49) / 4.0);
    assertThat(result.finalMse()).isZero();
  }

  @Test
  void itIsToldAsNeighboursGoAndComeAndOutlivesItsLeader() {
    List<EpochResult> epochs = new ArrayList<>();
    try (Emulation network =
        Square.in(folder, 10).with(Highest.class).with("gateway", "d").start()) {
      network.runUntil(ofMinutes(15));
      Highest a = network.mote("a", Highest.class);
      assertThat(a.count).isEqualTo(2);
      network.kill("d");
      network.onEpoch(epochs::add);
      network.runUntil(() -> a.count == 1, ofMinutes(45));
      assertThat(epochs).isNotEmpty();
      for (EpochResult epoch : epochs) {
        assertThat(epoch.estimates()).isEqualTo(Map.of("a", 3.0, "b", 3.0, "c", 3.0));
        assertThat(epoch.truth()).isEqualTo(3);
      }
      network.revive("d");
      network.runUntil(() -> a.count == 2 && network.estimate("b") == 10, ofMinutes(120));
    }
  }

  @Test
  void aProtocolThatSendsNothingKeepsItsLinksTimeParentAndReports() {
    Scenario mute = Square.in(folder, 10).with(Highest.Mute.class);
    try (Emulation network = mute.with("trace", "c").with("timeline", "30m-90m").start()) {
      network.runUntil(ofMinutes(90));
      assertThat(network.mote("c", Highest.class).count).isEqualTo(2);
      assertThat(network.messages())
          .anyMatch(line -> line.contains("leader=a"))
          .anyMatch(line -> line.matches(".*sends.*time of a.*a report, as parent.*"))
          .noneMatch(line -> line.matches(".*neighbours=\\[.?].*"));
    }
  }

  @Test
  void itSleepsOnceFinishedAndIsStoppedIfItNeverIs() {
    // 48 rounds of 35 ms are 0.6% of five minutes, and the radio is off for most of a round.
    assertThat(listening(Highest.class)).isLessThan(0.003);
    // The allowance is 1%. Beacons come on top of it.
    assertThat(listening(Highest.Restless.class)).isBetween(0.008, 0.015);
  }

  private double listening(Class<? extends Highest> type) {
    JsonNode result =
        Cli.run(
                "emulate --json --duration 4h "
                    + Square.in(folder, 10).with(type).toString().replace("'", ""))
            .json();
    return result.get("per_mote").get(2).get("settled_duty_cycle").asDouble();
  }

  @Test
  void itIsProvisionedWithNoLayout() {
    Cli provisioned =
        Cli.run(
            "provision --count 3 --protocol " + Highest.class.getName() + " --firmware",
            UserFirmware.placeOf(Highest.class),
            "--out",
            folder.resolve("motes"));
    assertThat(provisioned.status()).as(provisioned.err()).isZero();
    assertThat(folder.resolve("motes/roster.json"))
        .content()
        .containsPattern("self_organising\" ?: true");
  }

  @Test
  void noisyLinksAndRadiosThatNeverSleepAreRefused() {
    Scenario highest = Square.in(folder, 10).with(Highest.class);
    assertThatThrownBy(() -> highest.with("sigma", 1).emulate())
        .hasMessageContaining("leave out --sigma");
    assertThatThrownBy(() -> highest.with("period", "none").emulate())
        .hasMessageContaining("needs the link layer that sleeps");
  }
}
