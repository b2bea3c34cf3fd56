package motesim.scenario.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import motesim.simulator.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file of any format is read or refused, and never crashes or stalls a reader. */
class MutationTest extends InputTest {
  /** More can be asked for with -Dmutations=N. */
  private static final int MUTATIONS = Integer.getInteger("mutations", 40);

  private static final List<String> DAMAGE =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\"",
          "'",
          "#",
          "-",
          ".",
          "0",
          "1",
          "e",
          "(",
          ":",
          "/",
          "{",
          "}",
          "[",
          "]",
          "<",
          ">",
          "%",
          "",
          "NA",
          "-9999",
          "1e999",
          "99999999999");

  static List<String> samples() {
    String mote = "<mote><x>1</x><y>2</y><id>1</id></mote><mote><x>3</x><y>2</y><id>2</id></mote>";
    return List.of(
        "Lab\nid,x,y,temp\n1,1.5,2,20\n\"b\",3,4,21\n",
        "id,lat,lon,alt,value,unit\n1,48.1,11.5,NA,20,C\n2,48.2,11.5,3,21,C\n3,0,0,0,5,C\n",
        "1 2 3\n2 4,5 6\n",
        "0 0.0 0 0\n1 0.0 10 0\n2 0.0 10 10\n0 1.0 2 2\n",
        "value\n1,5\n2\n",
        "date;time;id;v\n1/2/2024;10:00;1;5\n13/2/2024;11:00;1;6\n1/2/2024;9:00;2;7\n",
        "year,month,day,id,type,value\n2024,1,2,1,temp,5\n2024,1,3,1,temp,6\n2024,1,2,2,temp,7\n",
        "time,T1 (°C),T2 (°C)\n2024-05-01 10:00,5,6\n2024-05-01 11:00,7,8\n",
        "from,to,prr\n1,2,90%\n2,1,0.5\n",
        "src,dst,sent,received,sigma\n1,2,10,9,1\n1,2,10,0,2\n",
        ",1,2,3\n1,0,1,0\n2,1,0,0.5\n3,0,1,0\n",
        "1 -> 2: 0.5\n2 -- 3: 1\n",
        "1 2 {'prr': 0.9}\n2 3 {}\n",
        "gain 1 2 -60\ngain 2 1 -60\nnoise 1 -99 4\n",
        "{\"node_count\": 2}\ndatetime,src,dst,channel,pdr\n2024-05-01T10:00:00,1,2,11,0.9\n2024-05-01T10:00:00,2,1,11,1\n",
        "$node_(0) set X_ 0\n$node_(0) set Y_ 0\n$node_(1) set X_ 1\n$node_(1) set Y_ 0\n",
        "graph g { 1 [pos=\"0,0\"]; 2 [pos=\"1,0\"]; 1 -- 2 [prr=0.5]; }",
        "<graphml><key id='d' attr.name='prr'/><graph><node id='1'/><edge source='1' target='2'><data key='d'>1</data></edge></graph></graphml>",
        "<simconf><simulation><radiomedium>LogisticLoss</radiomedium>"
            + mote
            + "</simulation></simconf>",
        "<simconf><simulation><radiomedium>DirectedGraphMedium<edge><source>1</source><dest><radio>2</radio></dest></edge><edge><src>Sky 2</src><dest>Sky 1</dest></edge></radiomedium>"
            + mote
            + "</simulation></simconf>",
        "{\"id\": 1, \"value\": 20}\n{\"id\": 2, \"value\": 21}\n",
        "{\"id\": [1, 2], \"x\": [0, 1], \"y\": [0, 1]}",
        "[[1, 2], [2, 3]]",
        "time,id,v\n21.04.30 10:00,1,5\n21.05.01 10:00,1,6\n21.05.01 10:00,2,7\n",
        "date,id,v\n45413.25,1,5\n45413.5,1,6\n45413.5,2,7\n",
        "air,node=1 t=5i 1714557600\nair,node=2 t=6 1714557600\n",
        "name,tags,time,value\nt,node=1,1714557600,5\nt,node=2,1714557600,6\n",
        "A B\nB C 0.5 0.25\n",
        "network:\n  radio-range: 9\nnodes:\n- id: 1\n  pos: [0, 0, 0]\n- id: 2\n  pos: [1, 0, 0]\n",
        "WKT,name\nPOINT (8.5 47.25),1\nPOINT (8.5007 47.25),2\n",
        NetworkExportsTest.KML,
        NetworkExportsTest.zigbeeMaps().toList().get(0),
        NetworkExportsTest.zigbeeMaps().toList().get(1),
        "{\"features\": [{\"type\": \"Feature\", \"properties\": {\"id\": 1}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [1, 2]}}]}",
        "{\"NODE_TYPES\": [{\"NAME\": \"n\", \"COUNT\": 2}], \"POSITIONS\": [{\"ID\": 2, \"X\": 9}], \"CONNECTIONS\": [{\"NODE_TYPE\": \"n\", \"LINK_MODEL\": \"UDGM\"}]}");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void damagedTextIsReadOrRefused(String sample) {
    check(sample.getBytes(UTF_8), random -> damage(sample, random).getBytes(UTF_8));
  }

  @Test
  void aWorkbookWithDamagedPartsIsReadOrRefused() {
    String sheet = "id,x,y,time/1,0,0,45413.5d/2,4,0,45413.5d";
    for (String[] parts : List.of(WorkbookTest.xlsx("S", sheet), WorkbookTest.ods("S", sheet))) {
      check(
          zip(parts),
          random -> {
            String[] copy = parts.clone();
            int part = 1 + 2 * random.nextInt(parts.length / 2);
            copy[part] = damage(copy[part], random);
            return zip(copy);
          });
    }
  }

  @Test
  void damagedBytesAreReadOrRefused() {
    String sheet = "id,x,y/1,0,0/2,4,0";
    for (byte[] whole :
        List.of(
            zip(WorkbookTest.xlsx("S", sheet)),
            zip(WorkbookTest.ods("S", sheet)),
            gzip(sheet.replace('/', '\n')))) {
      check(
          whole,
          random -> {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            return random.nextInt(4) == 0
                ? Arrays.copyOf(bytes, random.nextInt(bytes.length))
                : bytes;
          });
    }
  }

  private static String damage(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(4), DAMAGE.get(random.nextInt(DAMAGE.size())));
    }
    return text.toString();
  }

  private void check(byte[] whole, Function<Random, byte[]> damaged) {
    assertThat(refusals(whole)).as("readers that refuse the whole file").isLessThan(3);
    Random random = new Random(1);
    assertTimeoutPreemptively(
        Duration.ofMinutes(5),
        () -> IntStream.range(0, MUTATIONS).forEach(i -> refusals(damaged.apply(random))));
  }

  private int refusals(byte[] bytes) {
    Path file = file(bytes);
    int refused = 0;
    for (Runnable reader :
        List.<Runnable>of(
            () -> MoteFile.read(file, Columns.NONE, true, true, note -> {}),
            () ->
                ReadingsFile.readAll(file, List.of("1", "2"), Columns.NONE, note -> {}).log().get(),
            () -> LinksFile.read(file, null, Columns.NONE, note -> {}))) {
      try {
        reader.run();
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("crashed on:\n" + new String(bytes, UTF_8), e);
      }
    }
    return refused;
  }
}
