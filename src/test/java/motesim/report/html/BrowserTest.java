package motesim.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import motesim.io.FileSet;
import motesim.report.html.Chart.Axis;
import motesim.report.html.Chart.Series;
import motesim.testing.Cli;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

class BrowserTest {
  /** Counts the plots that have coloured pixels; axes, ruling and labels are grey. */
  private static final String DRAWN =
      """
      return [...document.querySelectorAll('.plot canvas')].filter(canvas => {
        const rgba = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
        for (let i = 0; i < rgba.length; i += 4) {
          if (rgba[i + 3] > 200 && Math.abs(rgba[i] - rgba[i + 2]) > 50) return true;
        }
      }).length
      """;

  private static final String MAP = "return document.querySelector('.map canvas').toDataURL()";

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

  @AfterEach
  void theConsoleIsSilentAndNothingWasFetched() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.script("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  private void open(String flags, Object... more) throws IOException {
    browser.open(Page.ofRun(folder, 0, flags, more));
  }

  @ParameterizedTest
  @CsvSource({
    "--grid 6x6 --trials 3 --profile telosb --crash 8@30 --crash 15@60 --iterations 9, 0, 4",
    "--rgg 80 --protocol stream --trials 1, 0, 3",
    "--cycle 9 --iterations 0 --profile telosb, 0, 4",
    "--grid 4x4 --loss 1 --retries 0 --trials 2, 1, 3"
  })
  void everyPlotIsDrawn(String flags, int status, long plots) throws IOException {
    browser.open(Page.ofRun(folder, status, flags));
    assertThat(browser.script(DRAWN)).isEqualTo(plots);
  }

  @Test
  void anErrorOfExactlyZeroIsDrawnToo() throws IOException {
    Path same = Files.writeString(folder.resolve("r.csv"), "id,value\n1,0\n2,0\n3,0\n4,0\n");
    open("--grid 2x2 --sigma 0 --iterations 20 --trials 1 --readings", same);
    assertThat(browser.hover(".chart .plot")).contains("measured: 0");
    assertThat(browser.script(DRAWN)).as("the charts; exact motes are grey").isEqualTo(2L);
  }

  @Test
  void theSliderChangesTheMapAndPlayBringsItBackToTheEnd() throws IOException {
    open("--grid 5x5 --trials 1 --iterations 2");
    Object end = browser.script(MAP);
    browser.find(".map input").sendKeys(Keys.HOME);
    browser.settle();
    assertThat(browser.find(".map output").getText()).isEqualTo("iteration 0, round 0");
    assertThat(browser.script(MAP)).isNotEqualTo(end);

    browser.find(".map button").click();
    browser.find(".map input[aria-valuetext='iteration 2, round 34']");
    browser.settle();
    assertThat(browser.find(".map button").getText()).isEqualTo("Play");
    assertThat(browser.script(MAP)).isEqualTo(end);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<script>alert(1)</script>", "</script>", "=1+1", "<!--<script>", "{a|b}"})
  void aMotesNameStaysText(String name) throws IOException {
    String table = "id,x,y\nwest,0,0\n" + name + ",1,0\neast,2,0\n";
    Path motes = Files.writeString(folder.resolve("motes &amp; =1+1.csv"), table);
    open("--range 2 --protocol damped --iterations 3 --motes", motes, "--crash", name + "@1");
    assertThat(browser.hover(".map .plot")).isEqualTo("mote " + name + "dead");
    assertThat(browser.find(".figures").getText()).contains(name);
    assertThat(browser.find(".command pre").getText()).contains(name, motes.toString());
    assertThat(browser.script("return document.scripts.length")).as("3 of data").isEqualTo(5L);
  }

  @Test
  void everyTextOfAReportStaysTextAndEveryKindOfSeriesIsDrawn() {
    String text = "</script></title><img src=x onerror=alert(1)>";
    double[] x = {1, 10, 100};
    double[] box = {1, 2, 3, 4, 5};
    Report report = new Report(text, text, text);
    for (Series series :
        List.of(
            Series.boxes(text, x, new double[][] {box, box, box}),
            Series.band(text, x, x, new double[3], x),
            Series.line(text, x, x),
            Series.dashed(text, x, x),
            Series.points(text, x, x))) {
      report.add(
          new Chart(text, new Axis(text, true), new Axis(text, true), List.of(series), text));
    }
    report.add(new TableSection(text, List.of(text), List.of(List.of(text)), text));
    Page page = new Page(folder.resolve("report.html"));
    try (FileSet files = FileSet.open(folder, name -> false)) {
      report.write(files);
      files.commit();
    }
    browser.open(page);

    assertThat(browser.script(DRAWN)).isEqualTo(5L);
    assertThat(browser.hover(".plot")).contains(text + ": median 3, quartiles 2 and 4");
    assertThat(browser.script("return document.title")).isEqualTo(text);
    assertThat(List.of("h1", "header p", "h2", ".legend", "section p", "th", "td", "pre"))
        .allSatisfy(part -> assertThat(browser.find(part).getText()).isEqualTo(text));
    assertThat(browser.script("return document.images.length")).isEqualTo(0L);
  }

  @Test
  void thePolicyStopsAScriptThatWasAddedToThePage() throws IOException {
    Page page = Page.ofRun(folder, 0, "--grid 2x2 --iterations 0");
    String added = "<script>document.title = 'changed'</script></main>";
    Files.writeString(page.file(), Files.readString(page.file()).replace("</main>", added));
    browser.open(page);
    assertThat(browser.script("return document.title")).isEqualTo("motesim run");
    assertThat(browser.console()).singleElement().asString().contains("script-src");
  }

  @Test
  void theMapFollowsADarkScreenButPrintsLight() throws IOException {
    open("--grid 4x4 --trials 1 --iterations 1");
    String ink = "return colour('ink')";
    Object lightInk = browser.script(ink);
    Object lightMap = browser.script(MAP);
    List<?> dark = List.of(Map.of("name", "prefers-color-scheme", "value", "dark"));
    try {
      browser.emulate("setEmulatedMedia", Map.of("features", dark));
      assertThat(browser.script(ink)).isNotEqualTo(lightInk);
      assertThat(browser.script(MAP)).isNotEqualTo(lightMap);
      browser.emulate("setEmulatedMedia", Map.of("features", dark, "media", "print"));
      assertThat(browser.script(ink)).isEqualTo(lightInk);
    } finally {
      browser.emulate("setEmulatedMedia", Map.of());
    }
  }

  @Test
  void aGermanPhoneShowsTheSameNumbersWithoutScrollingSideways() throws IOException {
    try {
      browser.emulate("setLocaleOverride", Map.of("locale", "de-DE"));
      browser.emulate(
          "setDeviceMetricsOverride",
          Map.of("width", 360, "height", 740, "deviceScaleFactor", 2, "mobile", true));
      open("--grid 4x4 --trials 1 --iterations 100");
      assertThat(browser.script("return (1300).toLocaleString()")).isEqualTo("1.300");
      assertThat(browser.find(".map output").getText()).isEqualTo("iteration 100, round 1,300");
      assertThat(browser.script("return document.documentElement.scrollWidth")).isEqualTo(360L);
    } finally {
      browser.emulate("clearDeviceMetricsOverride", Map.of());
      browser.emulate("setLocaleOverride", Map.of());
    }
  }

  @Test
  void anEmulationIsDrawnItsNamesStayTextAndItsTimelineZooms() throws IOException {
    String name = "</script><b>x";
    Path motes =
        Files.writeString(
            folder.resolve("m.csv"), "id,x,y\nwest,0,0\n" + name + ",1,0\neast,2,0\n");
    Cli.run("emulate --range 1 --motes", motes, "--out", folder.resolve("out"));
    Page page = new Page(folder.resolve("out").resolve("report.html"));
    String timeline = "return document.querySelector('.timeline canvas').toDataURL()";

    browser.open(page);

    assertThat(browser.script(DRAWN)).isEqualTo(8L);
    browser.script(
        "echarts.getInstanceByDom(document.querySelector('.survey .plot')).dispatchAction({type: 'showTip', seriesIndex: 3, dataIndex: 0})");
    assertThat(browser.find(".survey .tip").getDomProperty("textContent"))
        .isEqualTo("mote " + name + "its death cuts off 1");
    browser.script(
        "echarts.getInstanceByDom(document.querySelector('.batteries .plot')).dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0})");
    assertThat(browser.find(".batteries .tip").getDomProperty("textContent"))
        .startsWith("mote " + name)
        .contains("days");
    assertThat(page.data("The radios, slot by slot").get("spans"))
        .map(span -> span.get(1).asText())
        .contains("S", "L", "R");
    Object whole = browser.script(timeline);
    browser.find(".timeline button").click();
    browser.settle();
    assertThat(browser.script(timeline)).isNotEqualTo(whole);
  }
}
