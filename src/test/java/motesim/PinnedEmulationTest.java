package motesim;

import static org.assertj.core.api.Assertions.assertThat;

import motesim.testing.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * The deployed firmware changes its behaviour only on purpose. An emulation's digest covers the
 * bytes and the time of every packet, and every answer, so moving code about leaves it alone. A
 * commit that means to change one of those replaces the digests in the table, and says why.
 *
 * <p>That holds on the JVM, where code takes no time. {@code PinnedImageTest} pins the image.
 */
class PinnedEmulationTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/pinned/emulations.csv", numLinesToSkip = 1)
  void anEmulationGivesItsPinnedDigest(String name, String digest, String flags) {
    Cli cli = Cli.run("emulate --json " + flags);

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.json().path("digest").asText())
        .as("%s: emulate %s", name, flags)
        .isEqualTo(digest);
  }
}
