package motesim.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
  private static final int SIZE_LIMIT = 5_000_000;

  @TempDir Path folder;

  private Page run(String flags, Object... more) throws IOException {
    return Page.ofRun(folder, 0, flags, more);
  }

  @Test
  void theSameRunGivesTheSameBytesInAnyLocaleAndOnAnyThreads() throws IOException {
    String flags = "--grid 6x6 --trials 4 --profile telosb --crash 8@40 --threads";
    Page first = run(flags, 1);
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(run(flags, 2).file()).hasSameBinaryContentAs(first.file());
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void theCommandOnThePageGivesTheDigestOnThePage() throws IOException {
    String prose = run("--rgg 60 --trials 2 --iterations 5 --seed 9").prose();
    String command = prose.replaceAll("(?s).*<pre>motesim (.*)</pre>.*", "$1");
    assertThat(prose).contains(Cli.run(command, "--json").json().get("digest").asText());
  }

  @Test
  void theBandIsStudentsIntervalAroundTheMeasuredCurve() throws IOException {
    Page page = run("--grid 4x4 --trials 10 --iterations 3");
    JsonNode result =
        new ObjectMapper().readTree(page.file().resolveSibling("result.json").toFile());
    double mse = result.at("/mse/3").asDouble();
    double half = 2.262 * result.at("/mse_stderr/3").asDouble(); // From a table of t, 9 degrees.
    JsonNode series = page.data("How the error falls").get("series");
    assertThat(series.findValuesAsText("name"))
        .containsExactly("measured", "exact theory", "target");
    assertThat(new ObjectMapper().treeToValue(series.at("/0/rows/3"), double[].class))
        .containsExactly(new double[] {3, mse, mse - half, mse + half}, within(half / 1000));
  }

  @Test
  void theMapStartsWithEachReadingLessTheMean() throws IOException {
    Path readings = Files.writeString(folder.resolve("r.csv"), "id,value\n1,1\n2,2\n3,3\n4,10\n");
    JsonNode map = run("--grid 2x2 --iterations 1 --trials 2 --readings", readings).map();
    assertThat(Page.floats(map.at("/moments/0/errors"))).containsExactly(-3f, -2f, -1f, 6f);
    assertThat(Page.floats(map.get("places"))).containsExactly(0f, 0f, 1f, 0f, 0f, 1f, 1f, 1f);
  }

  @Test
  void theRoutesOfAnIterationJoinExactlyTheMotesThatMovedInIt() throws IOException {
    JsonNode moments = run("--rgg 150 --trials 1 --iterations 8").map().get("moments");
    assertThat(Page.shorts(moments.at("/0/next"))).containsOnly(-1);
    for (int i = 1; i <= 8; i++) {
      List<Float> before = Page.floats(moments.get(i - 1).get("errors"));
      List<Float> after = Page.floats(moments.get(i).get("errors"));
      int[] next = Page.shorts(moments.get(i).get("next"));
      Set<Integer> routed = new HashSet<>();
      IntStream.range(0, 150)
          .filter(mote -> next[mote] >= 0)
          .forEach(mote -> routed.addAll(List.of(mote, next[mote])));
      assertThat(routed)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, 150)
                  .filter(m -> !before.get(m).equals(after.get(m)))
                  .boxed()
                  .toList());
    }
  }

  @Test
  void aStalledRunSaysWhyAndShowsNoHopThatWasLost() throws IOException {
    Page page = Page.ofRun(folder, 1, "--grid 3x3 --loss 1 --retries 0 --trials 1");
    assertThat(page.prose()).contains("The run failed", "stalled", "no confidence band");
    assertThat(Page.shorts(page.map().at("/moments/1/next"))).containsOnly(-1);
  }

  @Test
  void deadAndCutOffMotesAreMarkedFromTheCrashUntilTheReboot() throws IOException {
    JsonNode map =
        run("--grid 3x3 --protocol damped --trials 1 --iterations 9 --crash 2@2 --crash 4@4-7")
            .map();
    assertThat(Page.floats(map.at("/moments/1/errors"))).doesNotContain(Float.NaN);
    assertThat(Page.floats(map.at("/moments/5/errors")).get(3)).isNaN();
    assertThat(Page.floats(map.at("/moments/9/errors")).get(3)).isFinite();
    // Motes 2 and 4 are the only neighbours of the first.
    assertThat(BitSet.valueOf(map.at("/moments/5/cutOff").binaryValue())).hasToString("{0}");
    assertThat(map.at("/moments/9/cutOff").binaryValue()).isEmpty();
  }

  @Test
  void motesWithoutPositionsAreDrawnOnARingWithTheirLinks() throws IOException {
    Path links = Files.writeString(folder.resolve("links.txt"), "1 2\n2 3\n");
    Page page = run("--protocol stream --trials 1 --links", links);
    assertThat(page.prose()).contains("no positions", "the 2 links in use");
    assertThat(Page.shorts(page.map().get("links"))).containsExactly(0, 1, 1, 2);
  }

  @Test
  void aDenseNetworkShowsASampleOfItsLinks() throws IOException {
    // 250 x 249 / 2 pairs, of which every second is drawn.
    assertThat(run("--rgg 250 --range 2 --protocol damped --trials 1 --iterations 1").prose())
        .contains("15,563 of the 31,125 links");
  }

  @Test
  void energyNeedsAProfileAndIsRankedByMote() throws IOException {
    assertThat(run("--grid 3x3 --trials 1 --iterations 2").prose()).contains("--profile telosb");
    Page page = run("--grid 3x3 --trials 1 --iterations 2 --profile micaz");
    assertThat(page.prose()).doesNotContain("--profile telosb");
    JsonNode rows = page.data("Energy").at("/series/0/rows");
    // The centre listens to four neighbours, and a corner to two.
    assertThat(rows.at("/0/1").asDouble()).isGreaterThan(rows.at("/8/1").asDouble());
  }

  @Test
  void aLongRunKeepsBoundedMomentsFromItsFirstToItsLast() throws IOException {
    Page page = run("--cycle 3 --trials 1 --iterations 20000");
    int[] kept = page.map().findValues("iteration").stream().mapToInt(JsonNode::asInt).toArray();
    assertThat(kept).hasSize(120).isSorted().startsWith(0).endsWith(20_000);
    assertThat(IntStream.range(1, 120).map(i -> kept[i] - kept[i - 1])).allMatch(gap -> gap < 1000);
    assertThat(page.prose()).contains("120 of 20,001 moments");
  }

  @Test
  void timeIsLogarithmicOnlyIfTheRunWentOnLongAfterItsTarget() throws IOException {
    // The MSE is d (9 / (k + 9))^2 after k iterations, and the variance d is under 2: so k < 32.
    String flags = "--cycle 3 --sigma 0 --target 0.1 --trials 1";
    String title = "How the error falls";
    assertThat(run(flags).data(title).at("/x/kind").asText()).isEqualTo("linear");
    assertThat(run(flags + " --iterations 5000").data(title).at("/x/kind").asText())
        .isEqualTo("log");
  }

  @Test
  void aLargeGridShowsEveryOtherRowAndColumnAndTheMoteThatCrashed() throws IOException {
    Page page = run("--grid 102x102 --trials 1 --iterations 0 --crash 2@0");
    assertThat(page.prose()).contains("a sample of 2,602 of the 10,404 motes");
    assertThat(page.map().get("ids").toString()).startsWith("[\"1\",\"2\",\"3\",\"5\",");
    assertThat(page.map().at("/moments/0/next").binaryValue()).isEmpty();
  }

  @Test
  void anyOtherLargeLayoutShowsTenThousandMotes() throws IOException {
    assertThat(run("--cycle 15000 --trials 1 --iterations 0").prose())
        .contains("a sample of 10,000 of the 15,000 motes");
  }

  @Test
  void theFullestMapWithTheLongestNamesStaysUnderFiveMegabytes() throws IOException {
    StringBuilder table = new StringBuilder("id,x,y\n");
    for (int mote = 0; mote < 10_000; mote++) {
      table.append("<".repeat(40) + mote + "," + mote % 100 + "," + mote / 100 + "\n");
    }
    Path motes = Files.writeString(folder.resolve("motes.csv"), table);
    Page page = run("--trials 1 --iterations 26 --profile telosb --motes", motes);
    assertThat(page.prose()).contains("24 of 27 moments", "the hops by which");
    assertThat(Files.size(page.file())).isLessThan(SIZE_LIMIT);
  }
}
