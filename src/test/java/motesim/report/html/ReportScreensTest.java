package motesim.report.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import motesim.io.FileSet;
import motesim.report.html.Chart.Axis;
import motesim.report.html.Chart.Measure;
import motesim.report.html.Chart.Series;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** What a reader sees of reports, on a desktop and on a phone. */
class ReportScreensTest {
  private static final String MAP = ".batteries .plot";
  private static final String TIMELINE = ".timeline .plot";

  /**
   * Returns what is amiss with the ticks of seeded ranges, from tiny to huge and steady to wide.
   */
  private static final String BAD_TICKS =
      """
      let seed = 1;
      const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
      const bad = [];
      for (let i = 0; i < 1000; i++) {
        const kind = ['linear', 'log', 'share', 'elapsed', 'clock'][i % 5];
        const whole = kind !== 'share' && random() < 0.3;
        const size = { share: 0.5, elapsed: 10 ** (8 * random()), clock: 2e9 }[kind] ?? 10 ** (40 * random() - 30);
        const least = size * (kind === 'linear' ? random() - 0.5 : random());
        const span = random() < 0.2 ? 0 : size * 10 ** (-11 * random());
        const values = [least, least + span].map(value => whole ? Math.ceil(value) : value);
        const upright = kind !== 'elapsed' && kind !== 'clock' && random() < 0.6;
        const pixels = 120 + 900 * random();
        const { ticks, place } = scaleOf({ kind }, values, upright ? pixels : 0, upright ? 0 : pixels);
        const all = [...values, ...ticks.map(tick => tick.value)];
        if (ticks.length < (upright && kind !== 'log' ? 2 : 1)
            || ticks.some((tick, at) => tick.text === ticks[at + 1]?.text)
            || !all.every(value => place(value) > -1 && place(value) < pixels + 1)
            || (whole && !all.every(Number.isInteger))
            || (kind === 'share' && !all.every(value => value >= 0 && value <= 1))) {
          bad.push(JSON.stringify({ kind, values, upright, pixels, ticks: ticks.map(tick => tick.text) }));
        }
      }
      return bad.slice(0, 8);
      """;

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private void onEachScreen(Page page, Runnable check) {
    browser.onEachScreen(page.file().toUri().toString(), check);
  }

  private static String chart(int number) {
    return "section:nth-child(" + number + " of .chart) .plot";
  }

  @Test
  void twoBadMinutesInTwoDaysAreDrawnListedAndMarked() throws IOException {
    Page page =
        Page.of(folder, 0, "emulate --grid 1x5 --period 1m --duration 2d --crash 3@182m-184m");

    // Without the middle mote the line is two halves, and neither has the mean of all four.
    assertThat(page.data("Motes with an answer").at("/series/1/rows"))
        .hasSizeLessThan(2000)
        .filteredOn(row -> row.get(1).asInt() == 0)
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.get(0).asDouble() / 60).isBetween(182.0, 185.0));
    onEachScreen(
        page,
        () -> {
          assertThat(browser.textsIn(chart(3))).startsWith("0", "1", "2", "3", "4", "5", "motes");
          assertThat(browser.textsOf(".table td"))
              .startsWith("3 h 2 min", "mote 3", "died")
              .containsSequence("3 h 4 min", "mote 3", "rebooted")
              .contains("motes 1, 2, 4, 5")
              .anyMatch(cell -> cell.startsWith("answered wrongly in "));
          for (int number : new int[] {1, 3, 4}) {
            assertThat(browser.spotsOf(chart(number), "alarm")).as("the mark").isEqualTo(1);
            assertThat(browser.spotsOf(chart(number), "series-6")).isEqualTo(1);
          }
          assertThat(browser.spotsOf(MAP, "ink")).as("crosses").isZero();
        });
  }

  @ParameterizedTest
  @CsvSource({"--grid 1x8, 8", "--grid 8x1, 8", "--grid 1x2, 2", "--cycle 5, 5"})
  void everyMoteOfAHealthyNetworkIsOnTheMapAndNoneIsAccused(String layout, int motes)
      throws IOException {
    onEachScreen(
        Page.of(folder, 0, "emulate --duration 20m " + layout),
        () -> {
          assertThat(browser.spotsOf(MAP, "")).isEqualTo(motes);
          assertThat(browser.find(".calm").getText()).contains("no mote died");
          assertThat(browser.textsOf(".batteries .key")).hasSize(2).endsWith("gateway, on mains");
        });
  }

  @Test
  void motesWithoutPositionsAreArrangedByTheirLinks() throws IOException {
    Path links = Files.writeString(folder.resolve("l.csv"), "from,to\na,b\nb,c\nc,d\nb,e\n");
    onEachScreen(
        Page.of(folder, 0, "emulate --duration 20m --links", links),
        () -> assertThat(browser.spotsOf(MAP, "")).isEqualTo(5));
  }

  @Test
  void theDeadAreCrossesWithoutAColourEvenIfTheyNeverBootedOrDiedLate() throws IOException {
    onEachScreen(
        Page.of(folder, 0, "emulate --grid 1x5 --duration 1h --crash 5@0s --crash 4@55m"),
        () -> {
          assertThat(browser.spotsOf(MAP, "")).isEqualTo(3);
          assertThat(browser.spotsOf(MAP, "ink")).isEqualTo(2);
          assertThat(browser.textsOf(".batteries .key")).contains("dead");
          assertThat(browser.textsOf(".table td"))
              .containsSequence("0 s", "mote 5", "died")
              .containsSequence("55 min", "mote 4", "died");
        });
  }

  @Test
  void pointingAtAMarkNamesItsMotes() throws IOException {
    onEachScreen(
        Page.of(folder, 0, "emulate --grid 1x3 --period 10s --duration 20m --crash 2@2m"),
        () ->
            assertThat(browser.hover(chart(3)))
                .contains("time of the run: ", "motes 1, 3 answered wrongly"));
  }

  @Test
  void motesWhoseCellsRunOutAreListedAsDead() throws IOException {
    Path small =
        Files.writeString(
            folder.resolve("p.toml"), "based_on = 'nrf52840'\nbattery_milliamp_hours = 1\n");
    Page page =
        Page.of(
            folder,
            0,
            "emulate --grid 1x3 --protocol stream --period none --duration 10m --profile",
            small);

    assertThat(page.prose()).contains(">died<");
    assertThat(page.data("Battery life and links").findValuesAsText("isDead"))
        .containsExactly("false", "true", "true");
  }

  @Test
  void aMoteThatKeepsRebootingIsListedFiftyTimesAndCounted() throws IOException {
    String crashes =
        IntStream.rangeClosed(1, 60)
            .mapToObj(i -> " --crash 2@%dm-%ds".formatted(i, 60 * i + 5))
            .collect(joining());
    String prose = Page.of(folder, 0, "emulate --grid 1x2 --duration 70m" + crashes).prose();

    assertThat(prose.split(">rebooted<", -1)).hasSize(51);
    assertThat(prose).contains("Motes died 60 times", "Motes rebooted 60 times");
  }

  @Test
  void theTimelineObeysTheKeyboardAndLetsThePageScroll() throws IOException {
    onEachScreen(
        Page.of(folder, 0, "emulate --grid 1x4 --duration 20m"),
        () -> {
          double whole = millisInSight()[1];
          List<String> ticks = browser.textsIn(TIMELINE);
          browser.find(TIMELINE).sendKeys("+", Keys.ARROW_RIGHT);
          assertThat(millisInSight())
              .containsExactly(new double[] {whole * 3 / 8, whole * 7 / 8}, within(0.2));
          assertThat(browser.textsIn(TIMELINE)).isNotEqualTo(ticks);
          browser.find(TIMELINE).sendKeys("n");
          assertThat(browser.find(".timeline output").getText())
              .matches("mote \\d: .* on channel \\d+");

          browser.find(TIMELINE).sendKeys("0");
          double[] all = millisInSight();
          assertThat(browser.wheelScrollsPageOver(TIMELINE)).isTrue();
          assertThat(millisInSight()).isEqualTo(all);
          assertThat(browser.find(TIMELINE).getCssValue("touch-action")).contains("pan-y");
        });
  }

  private static double[] millisInSight() {
    browser.settle();
    String[] words = browser.find(".timeline output").getText().replace(",", "").split(" ", -1);
    return new double[] {Double.parseDouble(words[0]), Double.parseDouble(words[2])};
  }

  @Test
  void longIdsLeaveTheTimelineMostOfItsWidthAndStayApart() throws IOException {
    String id = "greenhouse_north_bench_sensor_00124B0014B5D90";
    String rows = IntStream.range(0, 3).mapToObj(i -> id + i + "," + i + ",0\n").collect(joining());
    Path motes = Files.writeString(folder.resolve("m.csv"), "id,x,y\n" + rows);
    onEachScreen(
        Page.of(
            folder, 0, "emulate --range 1 --duration 30m --motes", motes, "--crash", id + "2@20m"),
        () -> {
          int room = browser.find(TIMELINE).getSize().width / 4 / 7;
          assertThat(browser.textsIn(TIMELINE))
              .filteredOn(text -> text.startsWith("gre"))
              .hasSize(3)
              .doesNotHaveDuplicates()
              .allMatch(name -> name.length() <= room);
          assertThat(browser.textsOf(".table td")).contains("mote " + id + 2);
        });
  }

  @Test
  void twelveLinesOfASweepHaveTwelveColoursAndTheBestPointIsNamed() throws IOException {
    // After as many iterations, the error that noise adds grows with its variance.
    Page page =
        Page.of(
            folder,
            0,
            "sweep --cycle 3 --protocol damped --trials 1 --iterations 200 --target 0.5 --seed 1,2,3,4,5,6,7,8,9,10,11,12 --sigma 0.01,20");
    onEachScreen(
        page,
        () -> {
          String errors = "section:nth-child(2 of .chart)";
          assertThat(browser.textsOf(errors + " .key"))
              .hasSize(13)
              .last()
              .asString()
              .startsWith("best: ")
              .contains("sigma 0.01");
          assertThat(
                  browser.script(
                      "return new Set([...document.querySelectorAll('%s .swatch.line')].map(i => getComputedStyle(i).color)).size"
                          .formatted(errors)))
              .isEqualTo(12L);
          assertThat(browser.spotsOf(errors + " .plot", "series-11")).isPositive();
          assertThat(browser.find("header p").getText()).contains("The fastest is ", "seed ");
        });
  }

  @Test
  void anEmulatedSweepNamesTheLongestLifeAndItsShareEndsAtAHundredPercent() throws IOException {
    // A lost packet is sent again, which costs charge.
    onEachScreen(
        Page.of(folder, 0, "sweep --grid 1x2 --duration 40m --loss 0.5,0"),
        () -> {
          assertThat(browser.find("header p").getText()).contains("lasts longest with loss 0. ");
          assertThat(browser.textsIn(chart(2))).containsSequence("100%", "share");
        });
  }

  @Test
  void countsHaveWholeTicksAndSteadyValuesHaveAnAxis() {
    double[] x = {0, 7200};
    Axis time = new Axis("time", Measure.ELAPSED);
    Report report = new Report("title", "answer", "command");
    for (double[] y : new double[][] {{47, 48}, {21.5, 21.5}}) {
      report.add(
          new Chart("chart", time, new Axis("y", false), List.of(Series.line("y", x, y)), ""));
    }
    try (FileSet files = FileSet.open(folder, name -> false)) {
      report.write(files);
      files.commit();
    }
    onEachScreen(
        new Page(folder.resolve("report.html")),
        () -> {
          assertThat(browser.textsIn(chart(1))).startsWith("47", "48", "y").contains("1 h", "2 h");
          assertThat(browser.textsIn(chart(2))).contains("20.5", "21.5", "22.5");
        });
    assertThat((List<?>) browser.script(BAD_TICKS)).isEmpty();
  }
}
