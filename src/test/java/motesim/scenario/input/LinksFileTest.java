package motesim.scenario.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import motesim.simulator.layout.LinkTrace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksFileTest extends InputTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "n10 n2\nn2 n1\n",
        "n10 n2 {}\nn2 n1 {}\n",
        "source_id,target_id\nn1,n2\nn2,n1\nn1,n2\nn2,n10\nn2,n2\n",
        "Links\nTo;From\nn1;n2\nn2;n10\n",
        "stamp,a,b\n1714557600,n1,n2\n1714557600,n2,n10\n",
        "1714557600 n1 n2\n1714557601 n2 n10\n",
        "Site links\nn1 -> n2\nn2<->n10\n",
        ",n1,n2,n10\nn1,0,1,0\nn2,1,0,1\nn10,0,1,0\n",
        "x,n1,n2,n10,\nn1,,1.0e0,0,\nn2,1,,1,\nn10,0,1,,\n",
        "digraph { node [shape=box]; n1 -> n2 -> n10 }",
        "<graphml><graph><node id='n1'/><edge source='n1' target='n2'/><edge source='n2' target='n10'/></graph></graphml>",
        "{\"nodes\": [{\"id\": \"n1\"}], \"links\": [{\"source\": \"n1\", \"target\": \"n2\"}, {\"source\": \"n2\", \"target\": \"n10\"}]}",
        "[[\"n1\", \"n2\"], [\"n2\", \"n10\"]]",
        "id,a,b\n1,n1,n2\n2,n2,n10\n",
      })
  void everyLinkIsPresentOnceInEachDirection(String text) {
    LinksFile links = links(text);
    assertThat(links.ids()).containsExactly("n1", "n2", "n10");
    assertThat(links.from()).containsExactly(0, 1, 1, 2);
    assertThat(links.to()).containsExactly(1, 0, 2, 1);
    assertThat(links.delivery()).isNull();
    assertThat(links.sigma()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 0.9\n2 1 0.5\n2 3 0.25\n1 3 0\n",
        "src,dst,PDR\n1,2,90\n2,1,50\n2,3,25\n",
        "from;to;prr\n1;2;90 %\n2;1;50%\n2;3;0,25\n",
        "1 -> 2: 0.9\n2 -> 1: 50%\n2 -> 3: 0.25\n",
        "1 2 {'prr': 0.9, 'km': 3}\n2 1 {'prr': 0.5}\n2 3 {'prr': np.float64(0.25)}\n",
        "src,dst,tx,rx\n1,2,10,10\n1,2,90,80\n2,1,4,2\n2,3,4,1\n1,3,100,0\n",
        "from,to,rssi,prr\n1,2,-60,0.9\n2,1,-60,0.5\n2,1,,\n2,3,-60,0.25\n1,3,,\n3,1,-60,1\n",
        "src,dst,sent,lost\n1,2,10,1\n2,1,4,2\n2,3,4,3\n1,3,0,0\n",
        "from,to,packet loss (%),rssi\n1,2,10,-60\n2,1,50,-60\n2,3,75,-60\n",
        "0 0.9 0\n0.5 0 0.25\n0 0.25 0\n",
        "1 2 0.9 0 9 9 -70 -75 -68\n2 1 0.5 0 9 9 -70 -75 -68\n2 3 0.25 0 9 9 -70 -75 -68\n3 2 0.25 0 9 9 -70 -75 -68\n1 3 1 0 9 9 -70 -75 -68\n",
        "a,b,Delivery (%)\n1,2,90\n2,1,50\n2,3,25\n1,3,80\n3,1,0\n",
      })
  void aDirectionThatIsLeftOutTakesTheOthersFigures(String text) {
    assertThat(links(text).delivery())
        .containsExactly(new double[] {0.9, 0.5, 0.25, 0.25}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "lqi, 204, , 0.8",
    "lqi, 95, lqi:cc2420, 0.75",
    "etx, 4, , 0.5",
    "snr, 5, , 0.62",
    "rssi, -93, , 0.62",
    "weight, 0.3, weight, 0.3",
    "level, -93, level:rssi, 0.62",
    "link_quality, 0.3, , 0.3"
  })
  void everyKindOfQualityBecomesDeliveryByItsRule(
      String heading, String figure, String flag, double delivery) {
    String text = "from,to," + heading + "\n1,2," + figure + "\n";
    assertThat((flag == null ? links(text) : links(text, "quality=" + flag)).delivery()[0])
        .isCloseTo(delivery, within(0.005));
  }

  @Test
  void aLogOfPacketsGivesTheShareThatArrived() {
    assertThat(links("src,dst,seq,received\n1,2,7,1\n1,2,8,0\n1,2,9,true\n1,2,9,yes\n").delivery())
        .containsExactly(0.75, 0.75);
  }

  @Test
  void aWeightIsNotTakenForDeliveryUnasked() {
    assertThat(links("1 2 {'weight': 0.9}\n2 3 {'weight': 0.8}\n3 4 {}\n").delivery()).isNull();
    assertWarned("--quality weight");
    assertThat(links("from,to,prr\n1,2,0\n", "quality=none").from()).hasSize(2);
  }

  @Test
  void idsThatDifferOnlyInCaseAreWarnedOf() {
    links("from,to\ndoor,window\nWindow,door\n");
    assertWarned("\"Window\" and \"window\"");
  }

  @Test
  void aNodeWithNoEdgeIsStillAMote() {
    assertThat(links("graph { a -- b; c }").ids()).containsExactly("a", "b", "c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"node_count\": 3, \"channels\": [11, 26]}\n", ""})
  void aTraceGivesEachDirectionsMeanAndKeepsItsRows(String header) {
    String rows =
        """
      datetime,src,dst,channel,mean_rssi,pdr
      2024-05-01T10:00:00.0,10,2,11,-70,1.0
      2024-05-01T10:00:05.0,2,10,26,-70,0.25
      2024-05-01T10:00:09.0,2,3,,-70,1.0
      2024-05-01T11:00:00.0,10,2,11,-90,0.5
      """;
    LinksFile links = LinksFile.read(file(gzip(header + rows)), null, Columns.NONE, notes::add);
    assertThat(links.ids()).containsExactly("2", "3", "10");
    assertThat(links.from()).containsExactly(0, 2);
    assertThat(links.delivery()).containsExactly(0.25, 0.75);
    LinkTrace trace = links.trace();
    assertThat(trace.seconds()).containsExactly(0, 0, 0, 3600);
    assertThat(trace.from()).containsExactly(2, 0, 0, 2);
    assertThat(trace.channel()).containsExactly(11, 26, LinkTrace.EVERY_CHANNEL, 11);
    assertThat(trace.delivery()).containsExactly(1, 0.25f, 1, 0.5f);
    assertThat(trace.channels()).containsExactly(11, 26);
  }

  @Test
  void aLogThatListsNoLinkBothWaysHoldsForBoth() {
    LinkTrace trace = links("seconds,from,to,sent,received\n0,a,b,4,4\n60,a,b,4,1\n").trace();
    assertThat(trace.from()).containsExactly(0, 1, 0, 1);
    assertThat(trace.delivery()).containsExactly(1, 1, 0.25f, 0.25f);
  }

  @Test
  void tschSimConnectionsAreOneWayAndMayDifferByChannel() {
    LinksFile links =
        links(
            """
      {"NODE_TYPES": [{"NAME": "node", "START_ID": 5, "COUNT": 3}],
       "CONNECTIONS": [{"FROM_ID": 5, "TO_ID": 6, "RSSI": -99}, {"FROM_ID": 6, "TO_ID": 7},
         {"FROM_ID": 6, "TO_ID": 5, "LINK_QUALITY": {"15": 1, "20": 0.5}}]}
      """);
    assertThat(links.ids()).containsExactly("5", "6", "7");
    assertThat(links.delivery()).containsExactly(1, 0.75);
  }

  @Test
  void tschSimModelsFollowFromPositions() {
    String config =
        """
      {"UDGM_RX_SUCCESS": 0, "POSITIONS": [{"ID": 2, "X": 25}, {"ID": 3, "X": 900}],
       "NODE_TYPES": [{"NAME": "n", "COUNT": 3, "CONNECTIONS": [{"NODE_TYPE": "n", "LINK_MODEL": "UDGM"}]}]}
      """;
    assertThat(motes(config).x()).containsExactly(0, 25, 900);
    assertThat(motes(config).links().delivery()).containsExactly(0.75, 0.75);
    // At a tenth of 200 m the signal is -70 dBm.
    String logistic =
        config
            .replace("\"UDGM\"", "\"LogisticLoss\"")
            .replace("25", "20")
            .replace("\"UDGM_RX_SUCCESS\": 0", "\"LOGLOSS_RSSI_INFLECTION_POINT_DBM\": -70");
    assertThat(links(logistic).delivery()).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    String line =
        "{\"POSITIONING_LAYOUT\": \"Line\", \"POSITIONING_NUM_NODES\": 2, \"POSITIONING_LINK_QUALITY\": 0.8}";
    assertThat(links(line).delivery()).containsExactly(new double[] {0.8, 0.8}, within(1e-9));
    assertRefused(() -> links(line.replace("Line", "Mesh")), "at random", "positions.json");
    assertRefused(() -> links("{\"TRACE_FILE\": \"t.k7\"}"), "t.k7", "--links");
  }

  @Test
  void noiseIsASigmaOrAVariance() {
    assertThat(links("from,to,sigma\n1,2,4\n").sigma()).containsExactly(4, 4);
    assertThat(links("from,to,noise variance\n1,2,4\n2,1,9\n").sigma()).containsExactly(2, 3);
  }

  @Test
  void aLayoutsIdsNumberTheEnds() {
    List<String> motes = List.of("c", "b", "a");
    assertThat(LinksFile.read(file("a,c\n"), motes, Columns.NONE, notes::add).from())
        .containsExactly(0, 2);
    assertThat(LinksFile.read(file("a,c\na,gw\n"), motes, Columns.NONE, notes::add).from())
        .containsExactly(0, 2);
    assertWarned("not in the layout: gw (line 2)");
  }

  @Test
  void tossimGainsAreJudgedAgainstTheReceiversNoise() {
    // Two standard deviations up the curve, a symbol arrives with the chance Φ(2) = 0.97725.
    double gain = -105 + 2.3851 + 2 / 0.9794;
    LinksFile links =
        links(
            "gain\t0\t1\t"
                + gain
                + """

        gain 1 0 -60
        gain 1 2 -60
        gain 2 1 -104
        gain 0 2 -60
        noise 0 -90 4
        noise 1 -105 4
        noise 2 -105 4
        """);
    assertThat(links.ids()).containsExactly("0", "1", "2");
    assertThat(links.from()).containsExactly(0, 1);
    assertThat(links.delivery())
        .containsExactly(new double[] {Math.pow(0.97725, 2 * 46), 1}, within(1e-4));
    assertThat(notes).contains("in.csv: left out 2 links with under 10% delivery in a direction");
  }

  @Test
  void bareGainsMeetAnAssumedNoiseFloor() {
    assertThat(links("1 2 -54.0\n2 3 -97.0\n").delivery()).containsExactly(1, 1);
    assertThat(notes).anyMatch(note -> note.contains("assumed a noise floor of -98 dBm"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '\'',
      value = {
        "from,to,prr/1,2,0.9/2,3,1.2/3,4,0.8 # line 3: prr is \"1.2\"",
        "from,to,prr/1,2,101 # line 2: prr is \"101\"",
        "1 2 35/2 3 40 # line 1: column 3 is \"35\"",
        "1 2 0.5 2.5 # name the columns",
        "from,to,sigma/1,2,-1 # line 2: sigma is \"-1\"",
        "from,to,received/1,2,5 # needs a column \"sent\"",
        "from,to,sent,received/1,2,5,6 # line 2: received is \"6\"",
        "from,to,rssi/1,2,60 # line 2: rssi is \"60\"",
        "from,to,up/1,2,1/2,3,0/3,4,1 # say --quality up, or --quality none",
        "from,to,linkquality/1,2,87 # say --quality linkquality:prr, :lqi or :rssi",
        "n,a,b/7,1,2/8,2,3 # the ends may be n, a or a, b",
        "from,to,connected/1,2,true/2,3,false # say --quality connected",
        "id,x,y/1,0,4/2,4,0 # two ends",
        "a -> b -> c # line 1: a chain",
        "0,5,9,2/5,0,3,1/9,3,0,1/2,1,1,0 # line 1: this matrix holds \"5\"",
        "1,2/3,/4,5 # line 2: the id is empty",
        "1/2 # two ends",
        "1 1 # no links",
        "gain 1 2 -60/gain 2 1 # line 2: expected \"gain FROM TO DBM\"",
        "gain 1 2 loud # line 1: the level is \"loud\"",
        "gain 1 2 -120/gain 2 1 -120 # no links but those with under 10%",
      })
  void badLinksAreRefusedWithTheirLineAndCause(String lines, String message) {
    assertRefused(() -> links(lines.replace('/', '\n')), message);
  }
}
