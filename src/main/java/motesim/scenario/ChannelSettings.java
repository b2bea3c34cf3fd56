package motesim.scenario;

import java.util.Arrays;
import motesim.simulator.Figures;
import motesim.simulator.channel.Conditions;
import motesim.simulator.channel.Quantiser;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.LinkFigure;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import motesim.simulator.protocol.Topology;
import motesim.simulator.signal.Coverage;
import org.jspecify.annotations.Nullable;

/** Reads the state of the air from the settings. */
final class ChannelSettings {
  private static final double DEFAULT_RICIAN_K = 4;

  /** The default full scale leaves room for this many standard deviations of noise. */
  private static final double HEADROOM_SIGMAS = 6;

  private ChannelSettings() {}

  static Conditions of(Settings settings, NetworkInput input, Topology topology) {
    double loss = settings.number(Setting.LOSS);
    double burst = settings.number(Setting.BURST, 0);
    settings.require(Setting.BURST, settings.has(Setting.LOSS), "--loss");
    if (burst > 0 && loss < 1 && burst * (1 - loss) < 1 - 1e-9) {
      throw settings.error(
          Setting.BURST,
          " is shorter than the "
              + Figures.atLeast(1 / (1 - loss))
              + " rounds that losses last when they are independent");
    }
    Conditions air =
        Conditions.noise(settings.number(Setting.SIGMA))
            .withLinkSigma(linkSigma(settings, input, topology.layout()))
            .withQuantiser(quantiser(settings, input, topology))
            .withLoss(loss)
            .withBursts(burst)
            .withDelivery(input.delivery())
            .withCollisions(settings.whole(Setting.COLLISIONS, 0))
            .withRepeats(settings.number(Setting.REPEAT))
            .withDelays(settings.number(Setting.DELAY));
    return settings
        .find(Setting.FADING)
        .map(model -> air.withFading(ricianFactor(model)))
        .orElse(air);
  }

  private static double ricianFactor(String model) {
    int colon = model.indexOf(':');
    double unstated = model.equals("rayleigh") ? 0 : DEFAULT_RICIAN_K;
    return colon < 0 ? unstated : Double.parseDouble(model.substring(colon + 1));
  }

  private static @Nullable LinkFigure linkSigma(
      Settings settings, NetworkInput input, Layout layout) {
    if (input.signal().coverage().isPresent()) {
      // Sigma is the noise on a link whose signal is only as strong as the noise.
      Coverage site = input.signal().coverage().get();
      double atFloor = settings.number(Setting.SIGMA);
      return atFloor == 0
          ? null
          : LinkFigure.stored(
              layout.adjacency(), (a, b) -> atFloor / Math.sqrt(site.signalToNoise(a, b)));
    }
    boolean listed = input.sigma() != null;
    String ownNoise = "links whose noise is not given in the links file";
    settings.require(Setting.SIGMA, !listed, ownNoise);
    settings.require(Setting.PATH_LOSS, !listed, ownNoise);
    if (!settings.has(Setting.PATH_LOSS)) {
      return input.sigma();
    }
    boolean placed = !(layout.placement().shape() instanceof Placement.Unplaced);
    settings.require(Setting.PATH_LOSS, placed, "the motes' positions");
    // Received power falls as distance^-exponent, so the noise relative to it rises likewise.
    double power = settings.number(Setting.PATH_LOSS) / 2;
    double sigma = settings.number(Setting.SIGMA);
    double range = Math.max(Double.MIN_NORMAL, longestLink(layout));
    Positions positions = layout.placement().positions();
    return (a, b) -> sigma * StrictMath.pow(positions.distance(a, b) / range, power);
  }

  private static double longestLink(Layout layout) {
    if (layout.links() instanceof DiskLinks disk) {
      return disk.range();
    }
    LinkFigure length = layout.placement().positions()::distance;
    return length.largest(layout.adjacency());
  }

  private static @Nullable Quantiser quantiser(
      Settings settings, NetworkInput input, Topology topology) {
    settings.require(Setting.FULL_SCALE, settings.has(Setting.BITS), "--bits");
    if (!settings.has(Setting.BITS)) {
      return null;
    }
    int summed = topology.cells().map(c -> Math.max(c.rows(), c.columns()) - 1).orElse(1);
    int hops = Math.max(2 * summed, topology.layout().extent().diameter());
    double largest = Arrays.stream(input.readings()).map(Math::abs).max().orElseThrow();
    double sigma =
        input.sigma() == null
            ? settings.number(Setting.SIGMA)
            : input.sigma().largest(topology.layout().adjacency());
    double noise = HEADROOM_SIGMAS * sigma * Math.sqrt(hops);
    double enough = 1.25 * summed * largest + noise;
    return new Quantiser(
        settings.whole(Setting.BITS, 0),
        settings.number(Setting.FULL_SCALE, enough > 0 ? enough : 1));
  }
}
