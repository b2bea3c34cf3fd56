package motesim.scenario.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import motesim.scenario.input.PropagationModel.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkExportsTest extends InputTest {
  private static final String A = "0x00124b00000000a1";
  private static final String B = "0x00124b00000000b2";
  private static final String C = "0x00124b00000000c3";

  static final String KML =
      """
      <kml xmlns="http://www.opengis.net/kml/2.2"><Folder><name>site</name>
      <Placemark><name>a</name><Point><coordinates>0,0,90</coordinates></Point></Placemark>
      <Placemark><name>fence</name><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark>
      <Placemark><name>b</name><Point><coordinates> 0.01,0 </coordinates></Point></Placemark>
      </Folder></kml>
      """;

  /** The lamp hears the hub with 204 and the plug with 51. The hub hears the plug with 0. */
  static Stream<String> zigbeeMaps() {
    String node =
        "{\"ieeeAddr\": \"%s\", \"friendlyName\": \"%s\", \"networkAddress\": 7, \"lastSeen\": 5}";
    String link =
        "{\"source\": {\"ieeeAddr\": \"%s\"}, \"target\": {\"ieeeAddr\": \"%s\"}, \"linkquality\": %d}";
    String raw = map("{\"nodes\": [", node, "], \"links\": [", link, ", ", "]}");
    String dot =
        map(
            "digraph G {\nnode[shape=record];\n",
            "  \"%s\" [style=\"bold, filled\", label=\"{%s|0x0000|just now}\"];",
            "\n",
            "  \"%s\" -> \"%s\" [penwidth=2, weight=1, label=\"%d (routes: 0x1a2b)\"]",
            "\n",
            "\n}");
    String quoted = '"' + dot.replace("\"", "\\\"").replace("\n", "\\n") + '"';
    String response = "{\"data\": {\"routes\": true, \"value\": %s}, \"status\": \"ok\"}";
    return Stream.of(
        raw,
        dot,
        response.formatted(raw),
        response.formatted(quoted),
        map("@startuml\n", "card %s [\n%s\n---\n]", "\n", "%s --> %s: %d", "\n", "\n@enduml"));
  }

  private static String map(
      String start, String node, String middle, String link, String between, String end) {
    return start
        + String.join(
            between, node.formatted(A, "hub"), node.formatted(B, "lamp"), node.formatted(C, "plug"))
        + middle
        + String.join(
            between, link.formatted(A, B, 204), link.formatted(C, B, 51), link.formatted(C, A, 0))
        + end;
  }

  @ParameterizedTest
  @MethodSource("zigbeeMaps")
  void aZigbeeLinkOfQualityZeroIsDead(String map) {
    LinksFile links = links(map);
    assertThat(links.ids()).containsExactly(A, B, C);
    assertThat(links.delivery()).containsExactly(0.8, 0.8, 0.2, 0.2);
    assertThat(links.hasReadings()).isFalse();
    assertThat(
            LinksFile.read(file(map), List.of("plug", "lamp", "hub"), Columns.NONE, notes::add)
                .delivery())
        .containsExactly(0.2, 0.2, 0.8, 0.8);
  }

  @Test
  void anyGraphWithALabelOfZeroNeedsItsMeaningSaid() {
    String graph = "graph { a -- b [label=\"204 (busy)\"]; b -- c [label=0] }";
    assertRefused(() -> links(graph), "--quality label:prr, :lqi or :rssi");
    assertThat(links(graph, "quality=label:lqi").delivery()).containsExactly(0.8, 0.8);
  }

  @Test
  void riotGivesADeliveryEachWayOrForBothOrNone() {
    assertThat(links("# site\nA := 00:11\nA\tB\nE\nB C 0.5\nC\tD\t0.25\t0.75\n").delivery())
        .containsExactly(1, 1, 0.5, 0.5, 0.25, 0.75);
    assertThat(links("A B 0.5 0.25\nB C 1 0\n").delivery()).containsExactly(0.5, 0.25);
    assertThat(links("Site links\nA B 0.5\n").ids()).containsExactly("A", "B");
  }

  @Test
  void riotsNumberedNodesWarnUnlessItsGeneratorWroteThem() {
    String links = "1\t2\t0.50\t0.25\n2\t3\t1.00\t0.75\n";
    assertThat(links("# Connections\n" + links + "\n# Node\tX\tY\n").delivery())
        .containsExactly(0.5, 0.25, 1, 0.75);
    assertThat(notes).noneMatch(note -> note.startsWith("warning"));
    assertThat(links(links).delivery()).containsExactly(0.5, 0.25, 1, 0.75);
    assertWarned("RIOT");
    assertThat(links(links, "quality=3").delivery()).containsExactly(0.5, 0.5, 1, 1);
  }

  @Test
  void riotsFirstLinkIsNoTitle() {
    assertThat(links("A B\nC D\nD E 0.5\n").ids()).containsExactly("A", "B", "C", "D", "E");
  }

  @Test
  void countersThatCouldBeTheEndsAreNotTakenForThem() {
    String log = "1714557600 3 4 1 2 204\n1714557601 4 5 2 1 51\n";
    assertRefused(() -> links(log, "quality=6:lqi"), "column 4, column 5", "--from-column");
    assertThat(links(log, "from=4", "to=5", "quality=6:lqi").delivery()).containsExactly(0.8, 0.2);
    assertRefused(() -> links("packet,a,neighbour\n7,1,2\n8,2,3\n"), "--from-column");
    assertThat(links("packet,node,neighbour\n7,1,2\n8,2,3\n").ids()).containsExactly("1", "2", "3");
  }

  @Test
  void columnsThatNameTheSameEndsCountAsOne() {
    assertThat(links("src_name,src_addr,dst_name,dst_addr\na,1,b,2\nb,2,c,3\n").ids())
        .containsExactly("a", "b", "c");
  }

  @Test
  void aRoleWithNoFlagOfItsOwnIsPickedByItsName() {
    assertThat(
            links("1 2 8 2\n", "from=1", "to=2", "quality=4:received", "column=sent=3").delivery())
        .containsExactly(0.25, 0.25);
  }

  @Test
  void healthReportsAreMirroredOnRequestAndOnlyWhereADirectionIsMissing() {
    String trace =
        """
        {"node_count": 3}
        datetime,src,dst,channel,mean_rssi,pdr
        2024-05-01 10:00:00,1,0,,-60,0.5
        2024-05-01 10:00:00,0,1,,-60,1
        2024-05-01 10:00:00,2,1,,-60,0.25
        2024-05-01 10:00:00,2,,11,-60,0.1
        2024-05-01 10:00:00,,,11,-60,0.1
        """;
    assertThat(links(trace).delivery()).containsExactly(1, 0.5);
    assertWarned("1 link listed one way only", "--unlisted mirror");
    assertThat(notes)
        .anyMatch(note -> note.contains("2 rows with an empty end") && note.contains("lines 6, 7"));
    LinksFile mirrored = links(trace, "unlisted=mirror");
    assertThat(mirrored.delivery()).containsExactly(1, 0.5, 0.25, 0.25);
    assertThat(mirrored.trace().delivery()).containsExactly(0.5f, 1, 0.25f, 0.25f);
    assertThat(links("a,b\nb,a\nb,c\n", "unlisted=dead").from()).containsExactly(0, 1);
  }

  @Test
  void anIdInFullWidthLettersIsTheSameId() {
    assertThat(links("from,to\nn1,n2\nｎ２,m²\nm2,n1\n").ids())
        .containsExactly("m2", "m²", "n1", "n2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        KML,
        "<gpx><wpt lat='0' lon='0'><name>a</name></wpt><wpt lat='0' lon='0.01'><name>b</name></wpt><trk/></gpx>",
        "name;geom\na;\"SRID=4326;POINT(0 0)\"\nb;\"SRID=4326;POINT(0.01 0)\"\n",
        "WKT,name,description\nPOINT Z (120.005 0 0),a,\nPOINT EMPTY,c,\nPOINT Z (120.015 0 0),b,\n",
        "name,geometry\na,POINT (500000 0)\nb,POINT (501113.195 0)\n",
      })
  void pointsOnAMapLieMetresApart(String text) {
    // A hundredth of a degree along the equator.
    MoteFile motes = motes(text);
    assertThat(motes.ids()).containsExactly("a", "b");
    assertThat(distance(motes, 0, 1)).isCloseTo(1113.195, within(0.01));
  }

  @Test
  void kmzIsUnpackedAndAPlacemarksDataAreColumns() {
    String data = "<ExtendedData><Data name='temp'><value>5</value></Data></ExtendedData><Point>";
    Path kmz = file(zip("doc.kml", KML.replace("<Point>", data)));
    assertThat(MoteFile.read(kmz, Columns.NONE, true, true, notes::add).readings().values())
        .containsExactly(5, 5);
  }

  @Test
  void pointsThatMayBeDegreesOrMetresNeedAFlag() {
    String text = "id,wkt\na,POINT (0 0)\nb,POINT (0.01 0)\n";
    assertRefused(() -> motes(text), "--lon-column 2 or --x-column 2");
    assertThat(distance(motes(text, "x=wkt"), 0, 1)).isCloseTo(0.01, within(1e-9));
    assertThat(distance(motes(text, "lon=2"), 0, 1)).isCloseTo(1113.195, within(0.01));
    assertRefused(() -> motes(text + "c,POINT (1\n"), "line 4", "expected a point");
  }

  @Test
  void otnsGivesIdsPositionsAndARangeButNoReadings() {
    MoteFile motes =
        motes(
            """
            script:
              ftd: |
                channel 12
            network:
              base-id: 10
              radio-range: 150
            nodes:
            - {id: 1, type: br, version: v13, pos: [0, 0, 0]}
            - id: 2
              type: router
              pos: [30, 0, 40]
            """);
    assertThat(motes.ids()).containsExactly("11", "12");
    assertThat(distance(motes, 0, 1)).isEqualTo(50);
    assertThat(motes.radio()).isEqualTo(new Disk(150, 150, 1, 1));
    assertThat(motes.readings()).isNull();
  }

  @Test
  void aKindThatRepeatsIsNoId() {
    assertThat(motes("kind,x,y\nhub,0,0\nrelay,4,0\nrelay,8,0\n").ids())
        .containsExactly("1", "2", "3");
    assertWarned("numbered the motes", "--id-column");
  }

  @Test
  void yamlKeepsItsLimitsAndExpandsNothing() {
    assertRefused(() -> motes("a:\n  b: " + "[".repeat(200) + "]".repeat(200)), "nesting depth");
    assertRefused(() -> motes("a:\n  b: &c [1]\n  d: *c\n"), "line 3", "aliases");
    assertRefused(() -> motes("a:\n" + "  - b: 1\n".repeat(400_000)), "3,000,000 characters");
    assertRefused(() -> motes("a:\n  b: [1\n  c: 2\n"), "line 3", "not valid YAML");
  }

  @Test
  void yamlAndKmlLoadNothingFromOutsideTheFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "outside");
    assertThat(motes("- id: !include other.txt\n  x: 0\n  y: 0\n").ids())
        .containsExactly("other.txt");
    String doctype = "<!DOCTYPE kml [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>";
    assertRefused(() -> motes(doctype + KML.replace(">a<", ">&e;<")), "entity");
    assertRefused(() -> motes("<kml>" + "<a>".repeat(200) + "</a>".repeat(200) + "</kml>"), "XML");
  }
}
