package example;

import static java.time.Duration.ofMinutes;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import motesim.Emulation;
import motesim.Scenario;
import org.junit.jupiter.api.Test;

class AlarmTest {
  /** A fire burns at mote 12 from minute 30 to minute 45. */
  private final Scenario tunnel =
      Scenario.grid(1, 12).with("readings", "tunnel.csv").with(Alarm.class);

  @Test
  void everyMoteIsRightInEveryEpoch() {
    try (Emulation network = tunnel.start()) {
      network.runUntil(ofMinutes(15));
      network.onEpoch(epoch -> assertEquals(List.of(), epoch.wrong(), epoch.toString()));
      network.runUntil(ofMinutes(60));
    }
  }

  @Test
  void theAlarmGoesRoundADeadMoteAndABrokenLink() {
    try (Emulation network = tunnel.with("range", 2.5).start()) {
      network.runUntil(ofMinutes(15));
      network.kill("6");
      network.cut("9", "10");
      network.runUntil(() -> network.estimate("1") == 1, ofMinutes(40));
    }
  }
}
