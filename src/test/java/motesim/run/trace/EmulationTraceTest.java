package motesim.run.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import motesim.Emulation;
import motesim.EmulationResult;
import motesim.Scenario;
import motesim.firmware.Log;
import motesim.testing.Cli;
import motesim.testing.Highest;
import motesim.testing.Square;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmulationTraceTest {
  @TempDir Path folder;

  private Scenario square() {
    return Square.in(folder, 10).with("duration", "10m");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void packetsAreDecodedAndStatesShown(int version) {
    List<String> lines =
        square().with("provision-version", version).with("trace", "c").emulate().messages();
    assertThat(lines)
        .anyMatch(line -> line.matches("mote c at \\d\\.\\d{6} \\(own clock 0.000000\\): boots"))
        .anyMatch(
            line ->
                line.matches(".*hears from [bd] on channel \\d\\d beacon: .*leader a, part of 4.*"))
        .anyMatch(line -> line.matches(".*sends .* time of a.*; for [bd]: up 3.0 .*as parent.*"))
        .anyMatch(line -> line.matches(".*hears .*; for c: down 4.0 .*"))
        .anyMatch(line -> line.contains("neighbours=[b,d]"))
        .anyMatch(line -> line.contains("answer=4.0 counted=4"))
        .noneMatch(line -> line.startsWith("mote b"));
  }

  @Test
  void radiosThatNeverSleepAreTracedToo() {
    Scenario awake =
        square().with("period", "none").with("protocol", "stream").with("duration", "4m");
    assertThat(awake.with("trace", "c").emulate().messages())
        .anyMatch(line -> line.matches(".*sends on channel \\d+ packet for [bd]: \\p{XDigit}+"));
  }

  @Test
  void aMotesOwnClockCountsFromItsBootAtItsOwnRate() {
    List<String> lines = trace(square().with("trace", "c").emulate());
    String last = lines.get(lines.size() - 1);
    double elapsed = word(last, 3) - word(lines.get(0), 3);
    assertThat(word(last, 6) / elapsed).isCloseTo(1, within(50e-6)).isNotCloseTo(1, within(1e-7));
  }

  @Test
  void aTimelineLimitsTheTrace() {
    assertThat(trace(square().with("trace", "c").with("timeline", "5m-6m").emulate()))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(word(line, 3)).isBetween(300.0, 360.0));
  }

  @Test
  void aLoggedNumberShowsInTheTraceAndOnTheTimelineAndChangesNoDigest() {
    Scenario own = square().with(Highest.class);
    EmulationResult watched = own.with("trace", "d").with("out", folder.resolve("out")).emulate();
    assertThat(watched.messages()).anyMatch(line -> line.endsWith("logs reading 10.0"));
    assertThat(folder.resolve("out/report.html")).content().contains("\"reading 3.0\"");
    assertThat(watched.digest()).isEqualTo(own.emulate().digest());
    assertThat(own.with("sigma", 0).with("trace", "d").run().messages())
        .contains("mote d starts: logs reading 10.0");
  }

  @Test
  void aMoteThatNobodyWatchesIsGivenNoLog() {
    try (Emulation network = square().with(Highest.class).with("trace", "d").start()) {
      network.runUntil(Duration.ofSeconds(10));
      assertThat(network.mote("c", Highest.class).log).isSameAs(Log.NONE);
      assertThat(network.mote("d", Highest.class).log).isNotSameAs(Log.NONE);
    }
  }

  @Test
  void anExceptionNamesACommandThatRepeatsIt() {
    Cli failed = Cli.run("emulate --seed 7 " + Square.in(folder, 666).with(Highest.class));
    assertThat(failed.status()).isEqualTo(1);
    String error = failed.err().lines().reduce("", (earlier, later) -> later);
    assertThat(error)
        .matches(
            "motesim: at second \\d+\\.\\d{6}, the firmware of mote d threw .*too hot at "
                + ".*Highest.start\\(Highest.java:\\d+\\) \\(seed 7\\)\\. To repeat it: .*");
    Cli again = Cli.run(error.substring(error.indexOf("emulate ")));
    assertThat(again.err()).contains("mote d at ").contains(error);
  }

  private static List<String> trace(EmulationResult result) {
    return result.messages().stream().filter(line -> line.startsWith("mote ")).toList();
  }

  private static double word(String line, int index) {
    return Double.parseDouble(line.split("[ )]", -1)[index]);
  }
}
