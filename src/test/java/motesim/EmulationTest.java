package motesim;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import motesim.firmware.Protocol;
import motesim.firmware.protocol.Gossip;
import motesim.testing.Highest;
import motesim.testing.Square;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmulationTest {
  @TempDir Path folder;
  private Scenario square;

  @BeforeEach
  void layOut() {
    square = Square.in(folder, 10);
  }

  @Test
  void pausingAndLookingChangeNoDigest() {
    Scenario lossy = square.with("loss", 0.2).with("temperature", "outdoor");
    Emulation network = lossy.start();
    try (network) {
      network.runUntil(() -> network.estimate("c") > 0, ofMinutes(15));
      while (network.time().compareTo(ofMinutes(19)) < 0) {
        network.runUntil(network.time().plusNanos(777_777_777));
      }
      network.runUntil(ofMinutes(20));
    }
    assertThat(network.digest()).isEqualTo(lossy.with("duration", "20m").emulate().digest());
  }

  @Test
  void aKilledMoteLeavesTheMeanAndARevivedOneReturnsToIt() {
    List<EpochResult> epochs = new ArrayList<>();
    try (Emulation network = square.start()) {
      network.runUntil(() -> Math.abs(network.estimate("a") - 4) < 1e-9, ofMinutes(15));
      network.kill("d");
      assertThat(network.estimate("d")).isNaN();
      network.runUntil(network.time().plusMinutes(16));
      network.onEpoch(epochs::add);
      network.runUntil(() -> !epochs.isEmpty(), network.time().plusMinutes(16));
      assertThat(epochs.get(0).truth()).isEqualTo(2);
      assertThat(epochs.get(0).estimates()).containsOnlyKeys("a", "b", "c");
      assertThat(epochs.get(0).wrong()).isEmpty();

      network.revive("d");
      network.runUntil(() -> Math.abs(network.estimate("a") - 4) < 1e-9, ofMinutes(120));
      assertThat(network.estimate("a")).isCloseTo(4, within(1e-9));
    }
  }

  @Test
  void cutLinksSplitTheNetworkUntilOneIsMended() {
    List<EpochResult> epochs = new ArrayList<>();
    try (Emulation network = square.start()) {
      network.cut("a", "d");
      network.cut("c", "b");
      network.onEpoch(epochs::add);
      network.runUntil(ofMinutes(25));
      EpochResult split = epochs.get(epochs.size() - 1);
      assertThat(split.estimates()).isEqualTo(Map.of("a", 1.5, "b", 1.5, "c", 6.5, "d", 6.5));
      assertThat(split.wrong()).containsExactly("a", "b", "c", "d");
      assertThat(split.mse()).isEqualTo(2.5 * 2.5);

      network.mend("b", "c");
      network.runUntil(() -> epochs.get(epochs.size() - 1).wrong().isEmpty(), ofMinutes(240));
    }
  }

  @Test
  void aMoteThatIsKilledBeforeItBootsStaysOff() {
    try (Emulation network = square.start()) {
      network.kill("b");
      network.runUntil(Duration.ofSeconds(20));
      assertThat(network.mote("a", Protocol.class)).isNotNull();
      assertThatThrownBy(() -> network.mote("b", Protocol.class))
          .hasMessage("mote b has no power at PT20S");
    }
  }

  @Test
  void aCheckFailsTheTestEvenInTheLastEpoch() {
    Emulation network = square.start();
    network.onEpoch(epoch -> assertThat(epoch.truth()).isEqualTo(5));
    network.runUntil(ofMinutes(4));
    assertThatThrownBy(network::close)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("4.0");
  }

  @Test
  void aProtocolsClassNeedsNoJar() {
    try (Emulation network = square.with(Highest.class).start()) {
      network.runUntil(() -> network.estimate("b") == 10, ofMinutes(15));
      assertThat(network.mote("b", Highest.class).count).isEqualTo(2);
      assertThatThrownBy(() -> network.mote("b", Gossip.class)).hasMessageContaining("Highest");
    }
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> square.with(Protocol.class)).hasMessageContaining("is abstract");
    Emulation network = square.with("expect-exact", 1).start();
    try (network) {
      assertThat(network.messages()).anyMatch(line -> line.contains("expect-exact has no effect"));
      assertThatThrownBy(() -> network.kill("e"))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("no mote has the id \"e\"");
      assertThatThrownBy(() -> network.cut("a", "c")).hasMessage("motes a and c have no link");
      assertThatThrownBy(() -> network.runUntil(() -> false, Duration.ofSeconds(2)))
          .isInstanceOf(AssertionError.class);
      assertThatThrownBy(() -> network.runUntil(Duration.ofSeconds(1)))
          .hasMessageContaining("already PT2S");
    }
    assertThatThrownBy(() -> network.runUntil(ofMinutes(1))).hasMessageContaining("ended at PT2S");
  }
}
