package motesim.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import motesim.Scenario;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IgnoredSettingsTest {
  @ParameterizedTest
  @CsvSource({
    "RUN, duration=1h, --duration",
    "RUN, gateway=2 epoch-rounds=40 guard-ms=5, --gateway --epoch-rounds --guard-ms",
    "RUN, gateway=2 epoch-rounds=40 guard-ms=5 period=5m, ''",
    "RUN, gateway=2 guard-ms=5 profile=telosb, --gateway",
    "RUN, protocol=stream step=plain detours=2 tune=readings, --step --detours --tune",
    "RUN, step=plain detours=2 path-loss=3 trials=2 trace=1, ''",
    "EMULATE, trials=50 trace=1 iterations=3, --iterations",
    "EMULATE, path-loss=3 target=0.1 threads=1, --target --path-loss",
    "EMULATE, path-loss=3 target=0.1 threads=1 sigma=1, ''",
    "PROVISION, trials=5 out=here duration=1h loss=0.1, --trials --out --duration",
    "PROVISION, protocol=mesh crash=2@5 pattern=smooth, --pattern --crash",
    "PROVISION, protocol=two-phase crash=2@5 pattern=smooth bits=8 full-scale=20, ''"
  })
  void onlyASettingWithNoEffectDrawsAWarning(Setup.Use engine, String given, String ignored) {
    Settings settings = Settings.NONE.with(Setting.GRID, "3x3");
    for (String pair : given.split(" ", -1)) {
      String[] sides = pair.split("=", -1);
      settings = settings.with(Setting.withKey(sides[0]).orElseThrow(), sides[1]);
    }
    List<String> warnings = new ArrayList<>();

    Setup.of(settings, engine, new Messages(note -> {}, warnings::add));

    List<String> flags =
        warnings.stream()
            .filter(warning -> warning.endsWith("is ignored"))
            .map(warning -> warning.substring(0, warning.indexOf(' ')))
            .toList();
    assertThat(String.join(" ", flags)).isEqualTo(ignored);
  }

  @ParameterizedTest
  @CsvSource({
    "--period 5m, 'protocol mesh and sigma 0, because of --period'",
    "--period 5m --protocol stream, 'sigma 0, because of --period'",
    "--protocol mesh, 'sigma 0, because of mesh'"
  })
  void theSummaryNamesTheDefaultsThatSleepChanged(String flags, String words) {
    assertThat(Cli.run("run --grid 1x2 --trials 1 " + flags).out()).contains("  " + words + ";");
  }

  @Test
  void theSummaryOfAPlainRunNamesNoChangedDefault() {
    assertThat(Cli.run("run --grid 1x2 --trials 1").out())
        .contains("found their mean")
        .doesNotContain("because of");
  }

  @Test
  void theLibraryWarnsAndGivesTheSameResult() {
    Scenario plain = Scenario.grid(2, 2).with("period", "1m").with("duration", "5m");

    var result = plain.with("iterations", 3).emulate();

    assertThat(result.messages())
        .contains("warning: iterations applies only to motesim run, and is ignored");
    assertThat(result.digest()).isEqualTo(plain.emulate().digest());
  }
}
