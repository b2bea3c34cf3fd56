package motesim.report.html;

import static motesim.simulator.Figures.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import motesim.report.html.MapRecorder.Moment;
import motesim.scenario.Setup;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;

/** The first trial, mote by mote and moment by moment. Long arrays are big-endian, in base 64. */
final class MoteMap implements Section {
  private static final int MOST_LINKS = 20_000;

  /** Shared among the motes. A character can take 6 bytes in JSON, and 23 hold an EUI-64. */
  private static final int ID_CHARACTERS = 240_000;

  private final Setup setup;
  private final Plan plan;
  private final Placement placement;
  private final MapRecorder recorder;
  private final int[] motes;

  MoteMap(Setup setup, MapRecorder recorder) {
    this.setup = setup;
    this.recorder = recorder;
    plan = setup.plan();
    placement = setup.layout().placement();
    motes = recorder.sample().motes();
  }

  @Override
  public String html() {
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    data.put("hasIterations", plan.iterationRounds() > 1);
    data.put("targetError", (float) Math.sqrt(setup.target()));
    ArrayNode ids = data.putArray("ids");
    Arrays.stream(motes).mapToObj(this::id).forEach(ids::add);
    putPlaces(data);
    putMoments(data.putArray("moments"));
    String caption = "Each mote's estimate minus the true mean, in the first trial.";
    if (!recorder.showsAll()) {
      caption += " This is a sample of %s of the %s motes, drawn without routes or links.";
      caption = caption.formatted(count(motes.length), count(plan.size()));
    } else if (plan.routeKinds().isPresent()) {
      caption += " Lines are the hops by which a sum arrived in that iteration.";
    } else {
      caption += putLinks(data);
    }
    return Html.section("map", "The motes", Html.data(data), caption + remarks());
  }

  private String remarks() {
    List<Moment> moments = recorder.moments();
    int measured = moments.get(moments.size() - 1).point() + 1;
    String remarks = "";
    if (moments.size() < measured) {
      remarks += " The slider has " + moments.size() + " of " + count(measured) + " moments.";
    }
    if (placement.shape() instanceof Placement.Unplaced) {
      remarks += " The motes have no positions, so they are drawn on a ring.";
    } else if (along(placement.positions().z()).getMin()
        < along(placement.positions().z()).getMax()) {
      remarks += " The motes differ in height, and are seen from above.";
    }
    return remarks;
  }

  private String id(int mote) {
    return Html.name(placement.ids().get(mote), ID_CHARACTERS / motes.length);
  }

  /** Scales the longer side to 1, so that floats tell motes apart however far off the origin is. */
  private void putPlaces(ObjectNode data) {
    double[] x = placement.positions().x();
    double[] y = placement.positions().y();
    DoubleSummaryStatistics across = along(x);
    DoubleSummaryStatistics up = along(y);
    double width = across.getMax() - across.getMin();
    double height = up.getMax() - up.getMin();
    double side = Math.max(Double.MIN_NORMAL, Math.max(width, height));
    ByteBuffer places = ByteBuffer.allocate(2 * Float.BYTES * motes.length);
    for (int mote : motes) {
      places.putFloat((float) ((x[mote] - across.getMin()) / side));
      places.putFloat((float) ((y[mote] - up.getMin()) / side));
    }
    data.put("places", places.array());
    data.put("isGrid", placement.shape() instanceof Placement.Grid);
    data.put("spacing", (float) spacing(side, width / side * height / side));
  }

  /** Returns about how far apart neighbours are drawn, as a share of the longer side. */
  private double spacing(double side, double area) {
    if (placement.shape() instanceof Placement.Grid) {
      return recorder.sample().stride() / side;
    }
    boolean ring =
        placement.shape() instanceof Placement.Cycle
            || placement.shape() instanceof Placement.Unplaced;
    return ring ? Math.PI / motes.length : 0.75 * Math.sqrt(area / motes.length);
  }

  private DoubleSummaryStatistics along(double[] axis) {
    return Arrays.stream(motes).mapToDouble(mote -> axis[mote]).summaryStatistics();
  }

  private void putMoments(ArrayNode all) {
    Map<BitSet, BitSet> cutOffByDead = new HashMap<>(Map.of(new BitSet(), new BitSet()));
    for (Moment moment : recorder.moments()) {
      ByteBuffer errors = ByteBuffer.allocate(Float.BYTES * motes.length);
      for (float error : moment.errors()) {
        // Processors differ in the bits of a NaN, and floatToIntBits gives them all one.
        errors.putInt(Float.floatToIntBits(error));
      }
      BitSet cutOff = cutOffByDead.computeIfAbsent(moment.dead(), plan::cutOff);
      BitSet shown = new BitSet();
      for (int i = 0; i < motes.length; i++) {
        shown.set(i, cutOff.get(plan.addressOf(motes[i])));
      }
      all.addObject()
          .put("iteration", moment.point())
          .put("round", moment.round())
          .put("errors", errors.array())
          .put("next", bytes(moment.next()))
          .put("cutOff", shown.toByteArray());
    }
  }

  /** Puts the links as pairs of motes, and returns what to say of them. */
  private String putLinks(ObjectNode data) {
    long links = IntStream.range(0, plan.size()).mapToLong(a -> laterPeers(a).length).sum();
    long step = Math.max(1, (links + MOST_LINKS - 1) / MOST_LINKS);
    short[] ends = new short[2 * (int) ((links + step - 1) / step)];
    long seen = 0;
    int end = 0;
    for (int address = 0; address < plan.size(); address++) {
      for (int peer : laterPeers(address)) {
        if (seen++ % step == 0) {
          ends[end++] = (short) plan.moteAt(address);
          ends[end++] = (short) plan.moteAt(peer);
        }
      }
    }
    data.put("links", bytes(ends));
    String which = step == 1 ? "" : count(end / 2) + " of ";
    return " Lines are " + which + "the " + count(links) + " links in use.";
  }

  private int[] laterPeers(int address) {
    return Arrays.stream(plan.peers(address)).filter(peer -> peer > address).toArray();
  }

  private static byte[] bytes(short[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * values.length);
    bytes.asShortBuffer().put(values);
    return bytes.array();
  }
}
