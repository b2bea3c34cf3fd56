package motesim.simulator.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import motesim.firmware.Aggregate;
import motesim.firmware.Provision;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.LinkFigure;
import org.jspecify.annotations.Nullable;

/**
 * One protocol set up on one layout. All that differs by protocol is behind this class.
 *
 * <p>Firmware knows motes by address and the layout knows them by their place in the input; the two
 * are the same unless a protocol needs an order of its own.
 */
public abstract class Plan {
  private final Layout layout;

  /** Starts a plan for a layout. */
  protected Plan(Layout layout) {
    this.layout = layout;
  }

  /** Returns the layout. */
  public final Layout layout() {
    return layout;
  }

  /** Returns how many motes there are. */
  public final int size() {
    return layout.size();
  }

  /** Returns the protocol's name. */
  public final String protocol() {
    return provision(0).protocol();
  }

  /** Returns the name that the user knows an address by. */
  public final String id(int address) {
    return layout.id(moteAt(address));
  }

  /** Returns whether two addresses hear each other. */
  public final boolean reaches(int a, int b) {
    return layout.links().reaches(moteAt(a), moteAt(b));
  }

  /** Returns what the mote at an address is told. */
  public abstract Provision provision(int address);

  /** Returns the layout's mote that has an address. */
  public int moteAt(int address) {
    return address;
  }

  /** Returns the address of a mote of the layout. */
  public int addressOf(int mote) {
    return mote;
  }

  /** Returns the addresses that a mote may send to or hear from. */
  public int[] peers(int address) {
    Provision provision = provision(address);
    return IntStream.range(0, provision.neighbourCount()).map(provision::neighbour).toArray();
  }

  /** Returns the most frames that a mote sends in one round. */
  public int fanOut(int address) {
    return provision(address).neighbourCount();
  }

  /** Returns the rounds in an iteration, or 1 if the protocol has no iterations of its own. */
  public int iterationRounds() {
    return 1;
  }

  /** Returns how a run from these readings, in layout order, should go. */
  public Forecast forecast(double[] readings, double target) {
    return new Forecast(
        iterationRounds() > 1 ? 16.0 * iterationRounds() : 16 + 2.0 * layout.extent().diameter(),
        patienceRounds());
  }

  /** Returns the rounds in which the protocol should settle, whatever the readings. */
  public long patienceRounds() {
    long diameter = layout.extent().diameter();
    return 256 + 4 * diameter * diameter;
  }

  /** Returns whether the MSE tends to zero under noise, so that any target is met in the end. */
  public boolean convergesExactly() {
    return false;
  }

  /** Returns the head start h for which the MSE falls about as a power of rounds + h. */
  public double headStartRounds() {
    return 1;
  }

  /** Returns whether the protocol needs acknowledgements even without retries. */
  public boolean needsAcknowledgements() {
    return false;
  }

  /** Returns whether the protocol is {@code SelfOrganising}, so that its frames have labels. */
  public boolean hasLabels() {
    return false;
  }

  /** Returns whether a mote seeks the mean of the live motes connected to it, not that of all. */
  public boolean followsSurvivors() {
    return false;
  }

  /** Returns whether the step rule and spare rounds of its tuning have any effect. */
  public boolean usesStepRule() {
    return false;
  }

  /** Returns whether the provisions follow the readings, as they may if the user asks. */
  public boolean followsReadings() {
    return false;
  }

  /** Returns whether the provisions would differ with more or less noise. */
  public boolean followsNoise() {
    return false;
  }

  /** Returns the delta that should meet the target soonest, if the protocol has a delta. */
  public OptionalDouble fastestDelta() {
    return OptionalDouble.empty();
  }

  /**
   * Returns the theory for lossless links, with readings in layout order.
   *
   * @param linkVariance the noise of each link, or null if all have the same
   */
  public Optional<Theory> theory(
      double noiseVariance, @Nullable LinkFigure linkVariance, double[] readings) {
    return Optional.empty();
  }

  /** Returns the protocol's own keys of the JSON result: numbers, or maps of numbers. */
  public Map<String, Object> results() {
    return Map.of();
  }

  /** Returns the same in a few words, if there are any. */
  public Optional<String> summary() {
    return Optional.empty();
  }

  /**
   * Returns the provision of a deployed mote that finds its neighbours itself, if the protocol can
   * do without a plan.
   *
   * @param noiseless whether symbols arrive exactly
   */
  public Optional<Provision> selfOrganising(int address, boolean noiseless) {
    return Optional.empty();
  }

  /** Returns whether deployed motes find their neighbours themselves. */
  public final boolean needsNoPlan() {
    return selfOrganising(0, true).isPresent();
  }

  /** Returns whether the protocol is a user's {@code Unplanned} one. */
  public final boolean isUnplanned() {
    return needsNoPlan() && !hasLabels();
  }

  /** Returns what defines the right estimate, by its first figure, if that is not the mean. */
  protected Optional<Aggregate> ownAggregate() {
    return Optional.empty();
  }

  /** Returns whether the right estimate is the protocol's own, and not the mean. */
  public final boolean hasOwnTruth() {
    return ownAggregate().isPresent();
  }

  /**
   * Returns the right estimate for some motes: the protocol's own truth, or the mean of those that
   * have a reading. It is NaN for none.
   *
   * @param readings by address
   */
  public final double truth(int[] addresses, IntToDoubleFunction readings) {
    Optional<Aggregate> own = ownAggregate();
    if (own.isPresent() && addresses.length > 0) {
      return Truth.figures(own.get(), addresses, at -> new double[] {readings.applyAsDouble(at)})[
          0];
    }
    return Arrays.stream(addresses)
        .mapToDouble(readings)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** Does the same for some motes of the layout, with readings in its order. */
  public final double truthAmong(IntPredicate motes, double[] readings) {
    return truth(
        IntStream.range(0, size()).filter(motes).map(this::addressOf).toArray(),
        address -> readings[moteAt(address)]);
  }

  /** Returns what an operator should know of the motes' roles, if any has one. */
  public Optional<String> roles() {
    return Optional.empty();
  }

  /** Returns what a mote must be told, in a few words. */
  public String provisionedWith() {
    return "its neighbours";
  }

  /** Returns the word for a kind of frame. */
  public String kindName(int kind) {
    return "kind " + kind;
  }

  /** Returns which kinds of frame a map draws as routes. Without any it draws the links. */
  public Optional<IntPredicate> routeKinds() {
    return Optional.empty();
  }

  /** Returns the most frames that any mote sends in one round. */
  public final int largestFanOut() {
    return IntStream.range(0, size()).map(this::fanOut).max().orElseThrow();
  }

  /** Returns the live motes that these dead ones cut off from the averaging, all by address. */
  public final BitSet cutOff(BitSet dead) {
    BitSet cutOff = stranded(dead);
    cutOff.andNot(dead);
    return cutOff;
  }

  /** Returns the motes, dead ones included or not, that can no longer average with the rest. */
  protected BitSet stranded(BitSet dead) {
    return layout.adjacency().parts(dead).outsideLargest();
  }
}
