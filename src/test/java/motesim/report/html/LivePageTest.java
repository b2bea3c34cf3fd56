package motesim.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static motesim.testing.GatewayBytes.answer;
import static motesim.testing.GatewayBytes.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import motesim.run.gateway.AlertRules;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.NetworkMonitor;
import motesim.scenario.profile.Profiles;
import motesim.testing.GatewayBytes;
import motesim.testing.Running;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class LivePageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>" + "w".repeat(80);

  private final MoteTable motes = new MoteTable(List.of("hall", MARKUP, "attic"));
  private final LiveState state = new LiveState(motes);
  private final AlertRules rules =
      new AlertRules(
          motes,
          new AlertRules.BatteryLimit(Profiles.load("nrf52840"), 365),
          List.of(state),
          note -> {});
  private final NetworkMonitor monitor =
      new NetworkMonitor(Double.NaN, motes, List.of(state, rules), note -> {});
  private final LiveServer server = LiveServer.start("0", state);
  private Instant now = Instant.now().minusSeconds(3600);

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void thePageFollowsTheNetworkWithoutBeingReloadedAndFitsAPhone() throws Exception {
    try (var browser = new Browser()) {
      browser.open(server.url());
      await(browser, "#headline", "Waiting");
      for (int epoch = 1; epoch <= 7; epoch++) {
        hear(answer(epoch, 20 + epoch).link(1, 85).measured(), report(1, epoch, 22 + epoch));
      }

      await(browser, "#headline", "The mean is 27, over 9 motes. 1 mote is silent.");
      assertThat(text(browser, "#motes tr.trouble:first-child"))
          .contains("attic", "silent", "not yet");
      assertThat(text(browser, "#motes tr:nth-child(2)"))
          .contains("hall", "gateway", "min ago", "0.098%", MARKUP + " 85%");
      assertThat(browser.script("return document.images.length")).isEqualTo(0L);
      assertThat(browser.hover("#mean")).contains("Epoch 4").endsWith("24");
      assertThat(browser.hover("#disagreement")).endsWith("1");
      assertThat(browser.hover("#counted")).endsWith("9");

      browser.emulate(
          "setDeviceMetricsOverride",
          Map.of("width", 360, "height", 740, "deviceScaleFactor", 2, "mobile", true));
      assertThat(browser.script("return document.documentElement.scrollWidth")).isEqualTo(360L);

      monitor.gap("the port has gone", now);
      await(browser, "#alarm:not([hidden])", "the port has gone");
      assertThat(browser.console()).isEmpty();

      server.close();
      await(browser, "#alarm:not([hidden])", "out of date");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1240, 360})
  void itSaysWhatIsWrongWhereItIsSeenAndKeepsASelection(int width) throws Exception {
    try (var browser = new Browser()) {
      browser.emulate(
          "setDeviceMetricsOverride",
          Map.of("width", width, "height", 500, "deviceScaleFactor", 1, "mobile", width < 500));
      monitor.await("Listening on the port.", now);
      browser.open(server.url());
      await(browser, "#waiting:not([hidden])", "Listening on the port.");

      now = Instant.now().minusSeconds(300 * 80);
      for (int epoch = 1; epoch <= 80; epoch++) {
        hear(
            report(1, epoch, 21).dutyCycle(0.01).bootTag(epoch).link(0, 50),
            answer(epoch, 21).covers(2).link(1, 30).measured());
      }
      await(browser, "#alerts", "101 days");
      assertThat(text(browser, "#alerts"))
          .contains("Silent: mote attic", "2 of the roster's 3", "Rebooting");
      assertThat(text(browser, "#waiting:not([hidden])")).isEmpty();
      assertThat(isOnScreen(browser, "main > :first-child li")).isTrue();
      assertThat(text(browser, "#motes tr:nth-child(2)"))
          .contains("rebooting", "drains its cell")
          .endsWith("hall");
      assertThat(text(browser, ".link.weak")).endsWith(" 30%");
      assertThat((Long) browser.script("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(width);

      // The attic comes back, and so its row moves from the top to the end.
      browser.script("getSelection().selectAllChildren(document.querySelector('.link.weak'))");
      Object selected = browser.script("return getSelection().toString()");
      now = Instant.now().minusSeconds(300);
      hear(report(2, 81, 21), answer(81, 22).link(1, 30).measured());
      await(browser, "#motes tr:last-child", "attic");
      assertThat(browser.script("return getSelection().toString()"))
          .isEqualTo(selected)
          .asString()
          .endsWith("30%");

      monitor.lost("the connection was closed", now);
      await(browser, "#alarm:not([hidden])", "connection was closed");
      monitor.await("Listening again.", now);
      await(browser, "#waiting:not([hidden])", "Listening again.");
      assertThat(text(browser, "body")).doesNotContain("connection was closed");
      assertThat(browser.console()).isEmpty();

      browser.script("document.querySelector('#shown').scrollIntoView()");
      server.close();
      await(browser, "#alarm:not([hidden])", "out of date");
      assertThat(isOnScreen(browser, "header")).isFalse();
      assertThat(isOnScreen(browser, "#alarm")).isTrue();
      String age = text(browser, "#motes tr:last-child td:nth-child(2)");
      Running.until(() -> !text(browser, "#motes tr:last-child td:nth-child(2)").equals(age));
    }
  }

  private static boolean isOnScreen(Browser browser, String selector) {
    return (Boolean)
        browser.script(
            "const box = document.querySelector('"
                + selector
                + "').getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight");
  }

  @Test
  void aLateReportCorrectsItsOwnEpochAndAGapMarksTheEpochAfterIt() {
    hear(answer(1, 10), answer(2, 10), answer(5, 10), answer(6, 10), report(1, 2, 14));

    JsonNode epochs = state.json(now).get("epochs");
    assertThat(epochs.findValuesAsText("disagreement"))
        .containsExactly("null", "4.0", "null", "null");
    assertThat(epochs.findValuesAsText("after_gap"))
        .containsExactly("false", "false", "true", "false");
  }

  @Test
  void ofAVeryLargeNetworkTheMotesInTroubleAreShown() {
    for (int address = 3; address < 2000; address++) {
      hear(report(address, 1, 1));
    }
    hear(report(1999, 3, 1).duplicate());

    JsonNode json = state.json(now);
    assertThat(json.get("known").asInt()).isEqualTo(2000);
    assertThat(json.get("motes")).hasSize(500);
    assertThat(json.at("/motes/0/name").asText()).isEqualTo("address 1999");
  }

  @ParameterizedTest
  @CsvSource({
    "GET /state.json, localhost:8080, 200",
    "HEAD /, 127.0.0.1, 200",
    "POST /state.json, localhost, 405",
    "GET /live.js, localhost, 404",
    "GET /state.json, motes.example, 403"
  })
  void itIsReadOnlyAndAnswersOnlyToALocalName(String request, String host, int status)
      throws IOException {
    URI page = URI.create(server.url());
    assertThat(page.getHost()).isEqualTo("127.0.0.1");
    try (var socket = new Socket(page.getHost(), page.getPort())) {
      String text = request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(text.getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 " + status);
    }
  }

  @Test
  void aSteadyMeanHasAnAxis() {
    hear(answer(1, 21.5));
    hear(answer(2, 21.5 + 1e-14));
    try (var browser = new Browser()) {
      browser.onEachScreen(
          server.url(),
          () -> {
            browser.find("#motes tr");
            assertThat(browser.textsIn("#mean")).contains("21", "22");
            assertThat(browser.textsIn("#counted")).startsWith("8", "9", "10");
          });
    }
  }

  @Test
  void aPortThatIsTakenIsNamed() {
    String port = "" + URI.create(server.url()).getPort();

    assertThatThrownBy(() -> LiveServer.start(port, state))
        .hasMessageContaining("cannot serve on " + port);
  }

  private void hear(GatewayBytes... frames) {
    now = now.plusSeconds(300);
    for (GatewayBytes frame : frames) {
      monitor.hear(frame.parsed(), now);
    }
  }

  private static void await(Browser browser, String selector, String words) throws Exception {
    Running.until(() -> text(browser, selector).contains(words));
    browser.settle();
  }

  private static String text(Browser browser, String selector) {
    return (String)
        browser.script("return document.querySelector('" + selector + "')?.textContent ?? ''");
  }
}
