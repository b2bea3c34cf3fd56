package motesim.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import motesim.io.FileSet;
import motesim.report.html.Chart.Axis;
import motesim.report.html.Chart.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  private Page logChartOf(double[] x, double[] y) {
    Report report = new Report("title", "answer", "command");
    List<Series> series = List.of(Series.line("line", x, y));
    report.add(new Chart("chart", new Axis("x", true), new Axis("y", true), series, ""));
    try (FileSet files = FileSet.open(folder, name -> false)) {
      report.write(files);
      files.commit();
    }
    return new Page(folder.resolve("report.html"));
  }

  @Test
  void aMillionPointsAreThinnedKeepingTheEndsAPeakADipAndAHole() throws IOException {
    double[] x = IntStream.rangeClosed(1, 1_000_000).asDoubleStream().toArray();
    double[] y = x.clone();
    y[700_000] = 5e6;
    y[700_010] = 0.5;
    y[700_020] = Double.NaN;
    Page page = logChartOf(x, y);
    JsonNode rows = page.data("chart").at("/series/0/rows");
    assertThat(rows.size()).isBetween(500, 2000);
    assertThat(rows.toString())
        .startsWith("[[1,1],[2,2],[3,3],")
        .contains("[700001,5000000],[700011,0.5],[700021]")
        .endsWith("[1000000,1000000]]");
    assertThat(page.prose()).contains("thinned");
  }

  @Test
  void logarithmicAxesKeepAZeroOfYAndBreakTheLineAtWhatTheyCannotShow() throws IOException {
    double[] y = {5, Double.NaN, 1e-30, Double.POSITIVE_INFINITY, -1, 0};
    Page page = logChartOf(new double[] {0, 1, 2, 3, 4, 5}, y);
    assertThat(page.data("chart").at("/series/0/rows"))
        .hasToString("[[1],[2,1.0E-30],[3],[4],[5,0]]");
    assertThat(page.prose()).contains("exactly 0").doesNotContain("thinned");
  }

  @Test
  void aLogarithmicAxisOfZerosAloneBecomesLinear() throws IOException {
    JsonNode chart = logChartOf(new double[] {1, 2}, new double[2]).data("chart");
    assertThat(chart.at("/x/kind").asText()).isEqualTo("log");
    assertThat(chart.at("/y/kind").asText()).isEqualTo("linear");
  }

  @Test
  void thePageCarriesTheLibrarysLicences() throws IOException {
    assertThat(Files.readString(logChartOf(new double[0], new double[0]).file()))
        .contains("The Apache Software Foundation", "END OF TERMS AND CONDITIONS", "Mike Bostock");
  }

  @Test
  void arraysOfUnequalLengthAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Series.boxes("times", new double[2], new double[1][5]))
        .withMessageContaining("times");
  }
}
