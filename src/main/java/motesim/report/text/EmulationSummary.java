package motesim.report.text;

import static motesim.simulator.Figures.brief;
import static motesim.simulator.Figures.count;
import static motesim.simulator.Figures.duration;
import static motesim.simulator.Figures.percent;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EpochLog;
import motesim.simulator.Wording;
import motesim.simulator.layout.WeakPoint;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;

/** An emulation in words: how accurate, how late, and how long the batteries last. */
public final class EmulationSummary {
  private static final int MOST_NAMED = 8;

  private final EmulationOutcome emulated;
  private final EpochLog epochs;
  private final Plan plan;
  private final BatterySummary batteries;

  /** Describes an emulation. */
  public EmulationSummary(EmulationOutcome emulated) {
    this.emulated = emulated;
    epochs = emulated.epochs();
    plan = emulated.setup().plan();
    batteries = new BatterySummary(emulated.batteries(), plan);
  }

  /** Returns the answer in a sentence. */
  public String answer() {
    if (emulated.failure().isPresent()) {
      return "The emulation failed: " + emulated.failure().get().getMessage() + ".";
    }
    return firstAnswer() + trials().sentence();
  }

  private TrialsSummary trials() {
    return new TrialsSummary(emulated.trials(), isExact());
  }

  private String firstAnswer() {
    String who = "With " + plan.protocol() + ", " + count(plan.size()) + " motes ";
    if (!(epochs.answeredShare() > 0)) {
      return who + "gave no answer in " + duration(emulated.seconds()) + ".";
    }
    if (isExact() && epochs.exactShare() < 0.5) {
      return who
          + "had the exact mean only "
          + percent(epochs.exactShare())
          + " of the time: the network was mostly split, or out of step.";
    }
    String what =
        isExact()
            ? "had the exact mean " + percent(epochs.exactShare()) + " of the time"
            : plan.hasOwnTruth()
                ? "had the right answer "
                    + percent(epochs.exactShare())
                    + " of the time, with an MSE of "
                    + brief(epochs.mse())
                : "found their mean to an MSE of " + brief(epochs.mse());
    return who
        + what
        + ", typically within "
        + duration(epochs.medianLatency())
        + ", and "
        + batteries.clause()
        + ".";
  }

  private boolean isExact() {
    return emulated.setup().noiseVariance() == 0 && plan.convergesExactly();
  }

  /** Returns the figures behind the answer, by label. */
  public Map<String, String> facts() {
    FieldPlan fieldPlan = emulated.fieldPlan();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("world", emulated.assumptions().line());
    facts.put(
        "network",
        "diameter "
            + count(plan.layout().extent().diameter())
            + "; version "
            + fieldPlan.version()
            + "; gateway "
            + Wording.clipped(plan.id(emulated.gateway()))
            + plan.roles().map(roles -> "; " + roles).orElse(""));
    emulated.weakPoints().stream().findFirst().ifPresent(worst -> facts.put("weak", weak(worst)));
    facts.put(
        "epochs",
        count(epochs.size())
            + " in "
            + duration(emulated.seconds())
            + ", one in "
            + duration(fieldPlan.periodSeconds())
            + ", of up to "
            + count(fieldPlan.epochRounds(), "round")
            + " of "
            + duration(fieldPlan.roundMicros() / 1e6));
    if (epochs.answeredShare() > 0) {
      facts.put(
          "accuracy",
          "of live motes, "
              + percent(epochs.answeredShare())
              + " answered"
              + (isExact() ? " and " + percent(epochs.exactShare()) + " were exact" : "")
              + "; MSE "
              + brief(epochs.mse()));
      facts.put(
          "latency",
          "median "
              + duration(epochs.medianLatency())
              + " from an epoch's start to its last answer");
    }
    addSensed(facts);
    facts.put(
        "traffic",
        count(emulated.packets(), "packet") + ", " + count(emulated.collisions(), "collision"));
    if (emulated.completed()) {
      addEnergy(facts);
    }
    if (!emulated.chips().isEmpty()) {
      facts.put("images", images());
    }
    if (emulated.setup().readingsGenerated()) {
      facts.put("readings", Summary.GENERATED);
    }
    facts.put("digest", emulated.digest());
    trials().addTo(facts);
    return facts;
  }

  private void addSensed(Map<String, String> facts) {
    List<String> names = emulated.fieldPlan().sensing().names();
    for (long index = epochs.size() - 1;
        index >= 0 && !emulated.setup().readingsGenerated();
        index--) {
      EpochLog.Entry epoch = epochs.get(index);
      String answer = ReportTable.figures(epoch.quantities(), epoch.figures(), emulated::idOnAir);
      if (!answer.isEmpty()) {
        facts.put("last", answer);
        break;
      }
    }
    List<String> leftOut = new ArrayList<>();
    for (int mote = 0; mote < plan.size(); mote++) {
      for (int i = 0; i < names.size(); i++) {
        long times = epochs.leftOut(plan.addressOf(mote), i);
        if (times > 0) {
          leftOut.add(
              Wording.clipped(names.get(i))
                  + " of "
                  + Wording.clipped(plan.layout().id(mote))
                  + " in "
                  + count(times, "epoch"));
        }
      }
    }
    if (!leftOut.isEmpty()) {
      int more = leftOut.size() - MOST_NAMED;
      facts.put(
          "left out",
          String.join(", ", leftOut.subList(0, leftOut.size() - Math.max(0, more)))
              + (more > 0 ? " and " + count(more) + " more" : ""));
    }
  }

  private void addEnergy(Map<String, String> facts) {
    DoubleSummaryStatistics duty = emulated.dutyCycles();
    if (duty.getCount() > 0) {
      facts.put(
          "radio",
          emulated.sleeps()
              ? "once settled, on "
                  + percent(duty.getAverage())
                  + " of the time on average, and "
                  + percent(duty.getMax())
                  + " at most"
              : "never sleeps");
    }
    batteries.addTo(facts);
    if (emulated.sleeps() && emulated.seconds() < 86_400) {
      facts.put(
          "caution",
          "motes listen less as they age, so a run of under a day understates the batteries");
    }
  }

  private String weak(WeakPoint worst) {
    int others = emulated.weakPoints().size() - 1;
    return "the death of mote "
        + Wording.clipped(plan.layout().id(worst.mote()))
        + " would cut off "
        + count(worst.cutsOff(), "mote")
        + (others == 0 ? "" : "; " + count(others, "more weak point"));
  }

  private String images() {
    var all =
        emulated.chips().values().stream().reduce((one, other) -> one.plus(other)).orElseThrow();
    return count(emulated.chips().size())
        + " ran "
        + count(all.instructions(), "instruction")
        + " and missed "
        + count(all.missedSlots(), "slot")
        + "; their thermometers round to a quarter";
  }

  /** Prints the answer and the figures. */
  public void print(PrintWriter out) {
    out.println(answer());
    out.println();
    Summary.print(facts(), out);
  }
}
