package motesim.report.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import motesim.report.mqtt.Topics.Publication;
import motesim.run.gateway.Sensed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomeAssistantTest {
  private final Topics topics = new Topics(1);
  private final HomeAssistant home = new HomeAssistant(topics);

  private List<Publication> entities(String... quantities) {
    var readings = Arrays.stream(quantities).map(name -> new Sensed.Reading(name, 1, false));
    return home.mote(7, "a/#", new Sensed(3, readings.toList(), Map.of(), Map.of()), true);
  }

  private JsonNode entity(String quantity) throws IOException {
    return new ObjectMapper().readTree(entities(quantity).get(1).payload());
  }

  @ParameterizedTest
  @CsvSource({
    "temperature, temperature, °C",
    "air_temp (°F), temperature, °F",
    "RH, humidity, %",
    "pressure_hpa, pressure, hPa",
    "pressure, '', ''",
    "attempts, '', ''"
  })
  void aQuantityHasADeviceClassOnlyWithAUnit(String name, String kind, String unit)
      throws IOException {
    assertThat(entity(name).path("device_class").asText()).isEqualTo(kind);
    assertThat(entity(name).path("unit_of_measurement").asText()).isEqualTo(unit);
  }

  @Test
  void aQuantitysNameStaysAStringInItsTemplateAndTakesNoKeyOfOurs() throws IOException {
    assertThat(entity("\"] }}").path("value_template").asText())
        .isEqualTo("{{ value_json[\"\\\"] }}\"] }}");
    assertThat(entity("volts").path("value_template").asText()).contains("volts_reading");
  }

  @Test
  void aReadingIsAvailableOnlyWhileBothTheCollectorAndItsMoteAreHeard() throws IOException {
    JsonNode entity = entity("temperature");

    assertThat(entity.path("availability_mode").asText()).isEqualTo("all");
    assertThat(entity.path("availability").findValuesAsText("topic"))
        .containsExactly("motesim/00000001/status", "motesim/00000001/mote/a%2F%23");
    assertThat(entity.has("availability_topic")).isFalse();
  }

  @Test
  void aWithdrawalEmptiesEveryTopicThatAMoteCanHaveHad() {
    assertThat(entities("a", "b", "c"))
        .allMatch(entity -> entity.topic().matches("homeassistant(/[\\w-]+){3}/config"))
        .map(entity -> new Publication(entity.topic(), ""))
        .containsExactlyInAnyOrderElementsOf(home.withdrawal(7));
  }

  @Test
  void differentIdsHaveDifferentTopics() {
    assertThat(topics.moteTopic("Küche +")).endsWith("/mote/Küche %2B");
    assertThat(topics.moteTopic("%2B\n")).endsWith("/mote/%252B%0A");
  }
}
