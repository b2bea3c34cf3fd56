package motesim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  @TempDir Path folder;

  private Cli inspect(String flags, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), text);
    return Cli.run(("inspect " + flags).strip() + " " + file);
  }

  @Test
  void aLogShowsItsColumnsTimesMotesAndWhatIsLeftOut() throws IOException {
    Cli log =
        inspect(
            "",
            "time,id,temp (°F),note\n24.04.30 10:00,a,70,x\n24.05.01 10:00,b,,y\n24.05.02 11:30,b,71,z\n");
    assertThat(log.status()).isZero();
    assertThat(log.out())
        .containsSubsequence(
            "format   text",
            "read as  --readings",
            "1. time: time",
            "3. temp (°F): reading",
            "4. note: not used",
            "unit     °F",
            "2024-04-30 10:00 to 2024-05-02 11:30",
            "motes    2: a, b",
            "left out 1 row with no reading (line 3)");
  }

  @Test
  void positionsAndEndsTellWhatAFileHolds() throws IOException {
    assertThat(inspect("", "id,x,y\na,0,0\nb,1,1\n").out()).contains("--motes", "2. x: x");
    assertThat(inspect("", "from,to,prr\na,b,1\nb,c,0\n").out())
        .contains("--links", "3: a, b, c", "links    1");
    assertThat(inspect("", "time,T(1),T(2),battery\n10:00,5,6,3\n").out())
        .contains("3. T(2): readings of 2", "4. battery: not used");
  }

  @Test
  void withNoLayoutATagOrTheFilesNameGivesTheMotes() throws IOException {
    assertThat(
            inspect("", "name,tags,time,value\nt,room=a,1714557600,5\nt,room=b,1714557600,6\n")
                .out())
        .contains("InfluxDB's CSV", "motes    2: a, b");
    assertThat(inspect("", "time,temp\n10:00,5\n11:00,6\n").out())
        .contains("10:00 to 11:00", "motes    1: in", "one sensor's log");
  }

  @Test
  void aFileThatIsRefusedShowsWhatWasUnderstoodUntilThen() throws IOException {
    Cli refused = inspect("", "id,x,y,a,b\n1,0,0,5,6\n");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).contains("1. id: id", "4. a: not used");
    assertThat(refused.err()).contains("a, b; pick one with --value");
  }

  @Test
  void bareNumbersNeedAFlagThatSaysWhatTheyAre() throws IOException {
    assertThat(inspect("", "1 2 1\n2 3 1\n").err()).contains("--motes, --readings or --links");
    assertThat(inspect("--links", "1 2 1\n2 3 1\n").out()).contains("3. column 3: delivery");
  }
}
