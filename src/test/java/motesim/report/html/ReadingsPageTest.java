package motesim.report.html;

import static motesim.testing.GatewayBytes.answer;
import static motesim.testing.GatewayBytes.report;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.NetworkMonitor;
import motesim.run.gateway.QuantityFigures;
import motesim.run.gateway.RosterDetails;
import motesim.run.gateway.RosterDetails.Position;
import motesim.run.gateway.Sensed;
import motesim.testing.Cli;
import motesim.testing.GatewayBytes;
import motesim.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Three motes read 4, 20 and 85, which is not valid. */
@Timeout(300)
class ReadingsPageTest {
  private static final String MARKUP = "<img src=x>";

  @Test
  void theReportHasABandAndAMapForEachQuantity(@TempDir Path folder) throws IOException {
    String rows =
        "id,x,y,temperature,humidity\n" + MARKUP + ",0,0,4,50\nroof,1,0,20,60\nbad,1,1,85,70\n";
    Path motes = Files.writeString(folder.resolve("motes.csv"), rows);
    String flags = " --value temperature --value humidity --valid temperature=0..60 --motes";
    Cli.run("emulate --range 2" + flags, motes, "--out", folder.resolve("out"));

    try (var browser = new Browser()) {
      browser.open(folder.resolve("out/report.html").toUri().toString());

      assertThat(browser.textsOf("h2"))
          .containsSubsequence(
              "The range of temperature",
              "The range of humidity",
              "Latest temperature",
              "Latest humidity");
      assertThat(browser.hover("section:nth-of-type(2) .plot")).endsWith("12 (4 to 20)");
      assertThat(browser.textsIn(".readings .plot")).contains(MARKUP, "roof");
      assertThat(browser.textsOf(".readings .legend"))
          .satisfiesExactly(
              first -> assertThat(first).contains("left out"),
              second -> assertThat(second).doesNotContain("left out"));
      assertThat(browser.script("return document.images.length")).isEqualTo(0L);
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void theLivePageNamesTheColdestMoteAndShowsEachOnesReadingAndCell() throws Exception {
    var positions = Map.of(0, new Position(0, 0), 1, new Position(1, 0), 2, new Position(1, 1));
    var motes =
        new MoteTable(
            List.of(MARKUP, "roof", "bad"), new RosterDetails(Set.of(), positions, Map.of()));
    var state = new LiveState(motes);
    var monitor = new NetworkMonitor(Double.NaN, motes, List.of(state), note -> {});
    var figures = Map.of("temperature", new QuantityFigures(12, 4, 20, 0, 1, 2));
    for (int epoch = 1; epoch <= 5; epoch++) {
      Instant time = Instant.now().minusSeconds(300L * (5 - epoch));
      monitor.hear(reading(report(1, epoch, 12), 20, Map.of()), time);
      monitor.hear(reading(report(2, epoch, 12), 85, Map.of()), time);
      monitor.hear(reading(answer(epoch, 12), 4, figures), time);
    }

    try (var server = LiveServer.start("0", state);
        var browser = new Browser()) {
      browser.open(server.url());
      Running.until(() -> !browser.textsOf("#quantities .readings").isEmpty());
      browser.settle();

      assertThat(browser.textsOf("#quantities .chart > p"))
          .containsExactly("Least 4 at " + MARKUP + ", greatest 20 at roof.");
      assertThat(browser.hover("#quantities .chart .plot")).endsWith("12 (4 to 20)");
      assertThat(browser.textsIn("#quantities .readings .plot")).contains(MARKUP, "roof", "bad");
      assertThat(browser.textsOf("#motes tr").get(2))
          .contains("temperature 85, left out", "3.70 V");
      assertThat(browser.script("return document.images.length")).isEqualTo(0L);
      assertThat(browser.console()).isEmpty();
    }
  }

  private static MoteReport reading(
      GatewayBytes frame, double value, Map<String, QuantityFigures> figures) {
    MoteReport plain = frame.parsed();
    var readings = List.of(new Sensed.Reading("temperature", value, value > 60));
    return new MoteReport(
        plain.network(),
        plain.epoch(),
        plain.address(),
        plain.byGateway(),
        plain.estimate(),
        plain.detail(),
        new Sensed(3.7, readings, figures, Map.of()));
  }
}
