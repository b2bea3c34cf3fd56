package motesim.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.firmware.Protocol;
import motesim.scenario.input.Ids;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;
import motesim.simulator.bus.Outage;
import motesim.simulator.emulator.Deployment.PowerCut;
import motesim.simulator.plan.Plan;

/** Finds the motes that settings name by id. */
public final class Addresses {
  private static final String ALL = "all";

  private final Settings settings;
  private final Plan plan;

  Addresses(Settings settings, Plan plan) {
    this.settings = settings;
    this.plan = plan;
  }

  int of(Setting setting, String id) {
    return of(plan, id, problem -> settings.error(setting, ": " + problem));
  }

  /** Returns the address of the mote that has an id, or throws the error that is made for it. */
  public static int of(Plan plan, String id, Function<String, BadInputException> error) {
    List<String> ids = plan.layout().placement().ids();
    int mote = ids.indexOf(id.strip());
    // 7 and 007 are one id, as in files.
    mote = mote < 0 ? Ids.of(ids).indexOf(id.strip()) : mote;
    if (mote < 0) {
      throw error.apply(
          "no mote has the id "
              + Wording.quoted(id)
              + "; ids go from "
              + Wording.quoted(ids.get(0))
              + " to "
              + Wording.quoted(ids.get(ids.size() - 1)));
    }
    return plan.addressOf(mote);
  }

  /** Returns where each board is, whatever its mote. */
  static Stream<String> places(Settings settings) {
    return settings.all(Setting.BOARD).stream().map(Addresses::place);
  }

  static String place(String board) {
    return board.substring(board.lastIndexOf('=') + 1).strip();
  }

  /** Returns where each board is, by address. */
  Map<Integer, String> boards() {
    Map<Integer, String> boards = new TreeMap<>();
    for (String board : settings.all(Setting.BOARD)) {
      String id = board.substring(0, board.lastIndexOf('='));
      String where = place(board);
      boolean all =
          id.strip().equals(ALL)
              && ImageRules.isChip(where)
              && !plan.layout().placement().ids().contains(ALL);
      for (int address :
          all ? IntStream.range(0, plan.size()).toArray() : new int[] {of(Setting.BOARD, id)}) {
        if (boards.put(address, where) != null) {
          throw settings.error(
              Setting.BOARD, ": mote " + Wording.quoted(plan.id(address)) + " has two boards");
        }
      }
    }
    for (Setting setting : EnumSet.of(Setting.BAUD, Setting.BOARD_TIMEOUT, Setting.RECORD)) {
      settings.require(setting, !boards.isEmpty(), "--board");
    }
    return boards;
  }

  Optional<RunOptions.GdbPort> gdb() {
    return settings.find(Setting.GDB).map(this::gdb);
  }

  private RunOptions.GdbPort gdb(String given) {
    int equals = given.lastIndexOf('=');
    int address = of(Setting.GDB, given.substring(0, equals));
    int port = Integer.parseInt(given.substring(equals + 1).strip());
    settings.require(Setting.GDB, port <= 0xFFFF, "a port from 0 to 65535");
    settings.require(
        Setting.GDB,
        ImageRules.CHIP.equals(boards().get(address)),
        "--board " + Settings.shellWord(plan.id(address) + "=" + ImageRules.CHIP));
    return new RunOptions.GdbPort(address, port);
  }

  List<Integer> traced() {
    return settings.all(Setting.TRACE).stream()
        .map(id -> of(Setting.TRACE, id))
        .distinct()
        .toList();
  }

  /** Returns the crashes, with the user's rounds on air rounded up to the protocol's rounds. */
  List<Outage> outages(int attempts) {
    List<Outage> outages = new ArrayList<>();
    for (PowerCut cut : crashes(false)) {
      int crashRound = (int) Math.min(Protocol.NEVER - 1, Math.ceil(cut.from() / attempts));
      int rebootRound =
          (int)
              Math.min(Protocol.NEVER, Math.max(crashRound + 1, Math.ceil(cut.until() / attempts)));
      Outage before = outages.isEmpty() ? null : outages.get(outages.size() - 1);
      if (before != null
          && before.address() == cut.address()
          && before.rebootRound() > crashRound) {
        // Two outages that fall within one of the protocol's rounds are one.
        crashRound = outages.remove(outages.size() - 1).crashRound();
      }
      outages.add(new Outage(cut.address(), crashRound, rebootRound));
    }
    if (outages.stream().map(Outage::address).distinct().count() == plan.size()) {
      throw settings.error(Setting.CRASH, ": at least one mote must never crash");
    }
    return List.copyOf(outages);
  }

  /**
   * Returns the crashes in order for each mote: in seconds if they are to be timed, else rounds.
   */
  List<PowerCut> crashes(boolean timed) {
    List<PowerCut> cuts = new ArrayList<>();
    for (String crash : settings.all(Setting.CRASH)) {
      int at = crash.lastIndexOf('@');
      String[] moments = crash.substring(at + 1).split("-", -1);
      String is = " is " + Wording.quoted(crash);
      if (moments[0].matches(Durations.FORM) != timed) {
        throw settings.error(
            Setting.CRASH,
            is
                + (timed
                    ? "; emulate takes a time with its unit, such as ID@3h"
                    : "; run counts rounds, and only emulate takes a time"));
      }
      ToDoubleFunction<String> parse = timed ? Durations::seconds : Double::parseDouble;
      double down = parse.applyAsDouble(moments[0]);
      double up = moments.length == 1 ? Double.POSITIVE_INFINITY : parse.applyAsDouble(moments[1]);
      if (up <= down) {
        throw settings.error(Setting.CRASH, is + "; the reboot must follow the crash");
      }
      cuts.add(new PowerCut(of(Setting.CRASH, crash.substring(0, at)), down, up));
    }
    if (cuts.size() > 1) {
      // Java cannot archive these comparators, so a run without crashes starts sooner without them.
      cuts.sort(Comparator.comparingInt(PowerCut::address).thenComparingDouble(PowerCut::from));
    }
    for (int i = 1; i < cuts.size(); i++) {
      if (cuts.get(i - 1).address() == cuts.get(i).address()
          && cuts.get(i - 1).until() > cuts.get(i).from()) {
        throw diesTwice(cuts.get(i));
      }
    }
    return cuts;
  }

  private BadInputException diesTwice(PowerCut cut) {
    return settings.error(
        Setting.CRASH,
        ": mote " + Wording.quoted(plan.id(cut.address())) + " crashes while it is dead");
  }
}
