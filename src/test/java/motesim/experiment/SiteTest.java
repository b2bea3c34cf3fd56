package motesim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.layout.Positions;
import motesim.simulator.signal.Coverage;
import motesim.testing.Cli;
import motesim.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sites, walls and noise, as a user gives them. */
class SiteTest {
  private static final String PAIR = "id,x,y\na,0,0\nb,4,0\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Returns each direction's RSSI and delivery in links.csv. */
  private Map<String, double[]> survey(String motes, String flags, Object... more)
      throws IOException {
    Path out = folder.resolve("out");
    Stream<Object> files = Stream.of("--motes", file("motes.csv", motes), "--out", out);
    Cli cli =
        Cli.run("emulate --duration 10m " + flags, Stream.concat(Stream.of(more), files).toArray());
    assertThat(cli.status()).as(cli.err()).isZero();
    Map<String, double[]> links = new HashMap<>();
    Files.readAllLines(out.resolve("links.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(
            row ->
                links.put(
                    row[0] + row[1],
                    new double[] {
                      row[2].isEmpty() ? Double.NaN : Double.parseDouble(row[2]),
                      Double.parseDouble(row[3])
                    }));
    return links;
  }

  /** The shares are those of the Mercator campaigns, over all ordered pairs and channels. */
  @ParameterizedTest
  @CsvSource({
    "grenoble, corridors, 0.97, 0.71, 0.14, 0.01, 0.43",
    "strasbourg, hall, 0.98, 0.96, 0.93, NaN, 0.06"
  })
  void aSiteDeliversWhatWasMeasuredInItsBuilding(
      String town, String site, double to5, double to10, double to20, double to40, double grey) {
    Settings settings =
        Settings.NONE
            .with(Setting.MOTES, Needs.data("mercator-" + town + "-2016-nodes.csv"))
            .with(Setting.SITE, site)
            .with(Setting.PROTOCOL, "mesh");
    Setup setup = Setup.probe(settings, Messages.SILENT);
    Coverage coverage = setup.field().signal().coverage().orElseThrow();
    Positions positions = setup.layout().placement().positions();
    double[] sums = new double[5];
    int[] pairs = new int[5];
    int heard = 0;
    int greys = 0;
    for (int from = 0; from < positions.size(); from++) {
      for (int to = 0; to < positions.size(); to++) {
        double metres = positions.distance(from, to);
        int band = metres < 5 ? 0 : metres < 10 ? 1 : metres < 20 ? 2 : metres < 40 ? 3 : 4;
        double delivery = coverage.delivery(from, to);
        sums[band] += delivery;
        pairs[band] += from == to ? 0 : 1;
        heard += delivery >= 0.1 ? 1 : 0;
        greys += delivery >= 0.1 && delivery < 0.9 ? 1 : 0;
      }
    }

    double[] measured = {to5, to10, to20, to40};
    for (int band = 0; band < measured.length; band++) {
      assertThat(sums[band] / pairs[band]).isCloseTo(measured[band], within(0.06));
    }
    assertThat((double) greys / heard).isCloseTo(grey, within(0.1));
  }

  @Test
  void aWallAFloorAndThePowerEachShiftALinkByTheirDecibels() throws IOException {
    double open = survey(PAIR, "--site office").get("ab")[0];
    Path walls = file("walls.csv", "x1,y1,x2,y2,material,loss\n2,-1,2,1,Brick,\n3,-1,3,1,,2.5\n");

    assertThat(survey(PAIR, "--site office --walls", walls).get("ab")[0])
        .isCloseTo(open - 6.9 - 2.5, within(0.11));
    assertThat(survey("id,x,y,floor\na,0,0,1\nb,4,0,2\n", "--site office").get("ab")[0])
        .isCloseTo(open - 18.3, within(0.11));
    assertThat(survey(PAIR, "--site office --tx-power -8").get("ab")[0])
        .isCloseTo(open - 8, within(0.11));
  }

  @Test
  void theExponentAndTheUnitOfPositionsSetTheLoss() throws IOException {
    String flags = "--site hall --shadowing 0 --path-loss ";
    double free = survey("id,x,y\na,0,0\nb,10,0\n", flags + 2).get("ab")[0];

    assertThat(survey("id,x (cm),y (cm)\na,0,0\nb,1000,0\n", flags + 3).get("ab")[0])
        .isCloseTo(free - 10, within(0.11));
  }

  @Test
  void eachSeedDrawsItsOwnShadowing() throws IOException {
    assertThat(survey(PAIR, "--site office --seed 2").get("ab")[0])
        .isNotEqualTo(survey(PAIR, "--site office --seed 3").get("ab")[0]);
  }

  @Test
  void anAccessPointThatIsAlwaysBusyTakesAQuarterOfTheChannelsOfADisk() throws IOException {
    assertThat(survey(PAIR, "--range 5 --loss 0.2 --wifi 6@100%").get("ba"))
        .containsExactly(Double.NaN, 0.6);
  }

  @Test
  void theSummaryNamesTheWorldAndItsWeakPoints() throws IOException {
    Cli cli =
        Cli.run(
            "emulate --json --site open --shadowing 0 --noise -100 --wifi 1@10% --duration 10m --motes",
            file("motes.csv", "id,x,y\na,0,0\nb,6,0\nc,12,0\nd,18,0\n"));

    assertThat(cli.json().path("world").asText())
        .contains("site open", "noise of -100 dBm", "Wi-Fi on 1 for 10%");
    assertThat(cli.json().path("weak_points"))
        .map(JsonNode::toString)
        .containsExactly(
            "{\"id\":\"b\",\"cuts_off\":2,\"among_them\":[\"c\",\"d\"]}",
            "{\"id\":\"c\",\"cuts_off\":1,\"among_them\":[\"d\"]}");
  }

  @Test
  void motesThatAreCutOffAreNamedWithTheNarrowestGap() throws IOException {
    Cli cli =
        Cli.run(
            "emulate --site open --motes",
            file("motes.csv", "id,x,y\na,0,0\nb,2,0\nc,4,0\nd,66,0\ne,64,0\n"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("2 motes (d, e)", "gap is 60 m, from mote c to mote e");
  }

  /** Ten times the noise is ten times the variance on a symbol, whatever was drawn. */
  @Test
  void inARunALinksNoiseFollowsFromItsMargin() throws IOException {
    Settings settings =
        Settings.NONE
            .with(Setting.MOTES, file("motes.csv", PAIR))
            .with(Setting.SITE, "office")
            .with(Setting.PROTOCOL, "stream");
    double strong = Setup.probe(settings, Messages.SILENT).noiseVariance();
    double weak =
        Setup.probe(settings.with(Setting.TX_POWER, -10), Messages.SILENT).noiseVariance();

    assertThat(strong).isBetween(1e-7, 1e-2);
    assertThat(weak / strong).isCloseTo(10, within(1e-3));
  }

  @Test
  void aUsersOwnLinksFileInTheFolderOfResultsIsLeftAlone() throws IOException {
    Path links = file("links.csv", "from,to\na,b\n");

    Cli cli = Cli.run("emulate --duration 10m --links", links, "--out", folder);

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(links).hasContent("from,to\na,b\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --walls | x1,y1,x2,y2,loss;0,0,1,1,3;0,0,one,1,3     | line 3: x2 is "one"
          --walls | x1,y1,x2,y2,loss;0,0,1,1,-3                | line 2: loss is "-3"
          --walls | x1,y1,x2,y2,material;0,0,1,1,cheese        | line 2: material is "cheese"
          --walls | x1,y1,x2,y2;0,0,1,1                        | line 1: expected the columns
          --walls | x1,y1,x2,y2,loss,floor;0,0,1,1,3,1.5       | line 2: floor is "1.5"
          --noise | -98;-97;loud;-98                           | line 3
          --noise | -98;-97;98                                 | line 3
          """)
  void aBadFileGetsAnErrorWithItsLine(String flag, String rows, String error) throws IOException {
    Path bad = file("bad.csv", rows.replace(';', '\n'));

    Cli cli = Cli.run("emulate --grid 2x2 --site office " + flag, bad);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("bad.csv, " + error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --shadowing 3                | needs --site
          --noise -90                  | needs links that have a power
          --site hall --noise 90       | expected a power from -150 to 0 dBm
          --site hall --range 3        | keep one
          --wifi 14@30%                | Wi-Fi channels from 1 to 13
          --tx-power 12                | has no current for 12 dBm
          --tx-power 1 --board all=nrf52840 | cannot send with that --tx-power
          """)
  void flagsThatCannotHoldAreRefused(String flags, String error) {
    Cli cli = Cli.run("emulate --grid 2x2 " + flags);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(error);
  }
}
