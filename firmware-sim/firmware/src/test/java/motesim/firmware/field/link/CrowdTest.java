package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrowdTest {
  private final Crowd crowd = new Crowd();

  @Test
  void eachAddressCountsOnceModulo256() {
    IntStream.of(1, 9, 1, 257).forEach(crowd::hear);

    assertThat(crowd.count()).isEqualTo(2);
  }

  @Test
  void threeQuartersOfTheLargestCountOfANeighbourAreBelieved() {
    crowd.learn(40);
    crowd.learn(8);

    assertThat(crowd.count()).isEqualTo(30);
  }

  @Test
  void theCountFitsAByte() {
    IntStream.range(0, 256).forEach(crowd::hear);

    assertThat(crowd.count()).isEqualTo(255);
  }
}
