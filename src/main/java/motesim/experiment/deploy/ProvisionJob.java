package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import motesim.firmware.protocol.Mesh;
import motesim.io.FileSet;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.ImageRules;
import motesim.scenario.Messages;
import motesim.scenario.RosterFile;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.AlwaysOnFieldPlan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.sensor.SensorChoice;

/**
 * Writes the file that each mote of a deployment loads, with the roster and the key, as one set.
 */
public final class ProvisionJob {
  /**
   * What provision takes besides a scenario.
   *
   * @param names the motes, if no layout lists them
   * @param model the board to write images for
   * @param softDevice its SoftDevice's version, or the drive or file that tells it
   */
  public record Options(
      Path folder,
      List<String> names,
      boolean newKey,
      Optional<String> model,
      Optional<String> softDevice) {
    private ImageTarget.Asked target() {
      return ImageTarget.Asked.of(model, softDevice);
    }
  }

  private final Setup setup;
  private final Options options;
  private final ProvisionFolder folder;
  private final List<String> ids;
  private final String gateway;

  private ProvisionJob(
      Setup setup, Options options, ProvisionFolder folder, List<String> ids, String gateway) {
    this.setup = setup;
    this.options = options;
    this.folder = folder;
    this.ids = ids;
    this.gateway = gateway;
  }

  /** Provisions a scenario, and returns the lines that tell what was written. */
  public static List<String> run(Settings settings, Options options, Messages messages) {
    boolean named = !options.names().isEmpty();
    Settings laidOut = named ? withoutLayout(settings) : settings;
    Setup setup =
        Setup.of(
            options.target().isPresent() ? ImageRules.deployed(laidOut) : laidOut,
            Setup.Use.PROVISION,
            messages);
    Plan plan = setup.plan();
    if (named && !plan.needsNoPlan()) {
      throw new BadInputException(
          plan.protocol()
              + " must be told the links, so it needs a layout; --protocol mesh needs only --count or --names");
    }
    if (options.newKey() && !setup.field().sleeps()) {
      throw new BadInputException(
          "--new-key needs --period or --protocol mesh; radios that never sleep have no key");
    }
    List<String> ids = named ? options.names() : plan.layout().placement().ids();
    Optional<String> asked = settings.find(Setting.GATEWAY);
    if (asked.isPresent() && !ids.contains(asked.get())) {
      throw settings.error(Setting.GATEWAY, ": no mote has the id " + Wording.quoted(asked.get()));
    }
    if (!plan.needsNoPlan()
        && !settings.has(Setting.RANGE)
        && plan.layout().links() instanceof DiskLinks disk) {
      messages
          .warnings()
          .accept(
              "slots assume a range of "
                  + Figures.atLeast(disk.range())
                  + "; give the real --range");
    }
    try (ProvisionFolder folder = ProvisionFolder.open(options.folder())) {
      String gateway =
          asked
              .or(
                  () ->
                      folder.earlierGateway().filter(id -> plan.needsNoPlan() && ids.contains(id)))
              .orElse(ids.get(0));
      int version =
          settings.whole(
              Setting.PROVISION_VERSION, folder.earlierVersion().orElse(setup.field().version()));
      return new ProvisionJob(setup, options, folder, ids, gateway).write(version, messages);
    }
  }

  /** A mote that sets itself up is told nothing of the layout, so any stands in for it. */
  private static Settings withoutLayout(Settings settings) {
    for (Setting layout :
        List.of(
            Setting.GRID,
            Setting.CYCLE,
            Setting.RGG,
            Setting.MOTES,
            Setting.LINKS,
            Setting.READINGS,
            Setting.RANGE,
            Setting.SITE)) {
      if (settings.has(layout)) {
        throw settings.error(
            layout, " cannot go with --count or --names, which stand for a layout");
      }
    }
    Settings pair = settings.without(Setting.GATEWAY).with(Setting.GRID, "1x2");
    return pair.has(Setting.PROTOCOL) ? pair : pair.with(Setting.PROTOCOL, Mesh.NAME);
  }

  private List<String> write(int version, Messages messages) {
    Plan plan = setup.plan();
    byte[] key = setup.field().sleeps() ? folder.key(options.newKey()) : new byte[0];
    FieldPlan fieldPlan = FieldPlanner.of(setup, version, key, messages);
    List<String> byAddress =
        plan.needsNoPlan()
            ? (options.newKey() ? ids : folder.addresses(ids))
            : IntStream.range(0, plan.size()).mapToObj(plan::id).toList();
    FieldPlan.requireAddresses(byAddress.size());
    ImageFiles images =
        ImageFiles.choose(
            setup, options.target(), ImageTarget.earlier(folder), ids.size(), messages);
    ObjectNode roster = Roster.head(plan, fieldPlan, gateway);
    // The roster of an earlier release stays as it is for as long as its network does.
    if (!folder.earlier().has(RosterFile.PROVISION_VERSION)
        && roster.path("network").equals(folder.earlier().path("network"))) {
      roster.remove(RosterFile.PROVISION_VERSION);
    }
    images.describeIn(roster);
    if (images.image().isEmpty() && setup.field().signal().powerDbm() != 0) {
      messages
          .warnings()
          .accept("only an nRF52840's image carries --tx-power; set it on these radios yourself");
    }
    Map<String, String> names = folder.fileNames(ids);
    Map<String, ObjectNode> members = new HashMap<>();
    FileSet files = folder.files();
    folder.removeAll();
    for (int address = 0; address < byAddress.size(); address++) {
      String id = byAddress.get(address);
      String name = names.get(id);
      if (name == null) {
        continue;
      }
      ObjectNode mote = roster.objectNode().put("file", name);
      members.put(id, mote);
      if (fieldPlan instanceof SleepingFieldPlan sleeping) {
        byte[] provision = sleeping.file(address, id, id.equals(gateway));
        Roster.withSensor(mote, SensorChoice.in(provision));
        files.writePrivate(name, provision);
        images.write(id, name, provision, files);
      } else if (fieldPlan instanceof AlwaysOnFieldPlan alwaysOn) {
        mote.put("slot", alwaysOn.slots().slot(address)).put("hops", alwaysOn.hops(address));
        files.write(name, alwaysOn.file(address));
      }
    }
    if (options.names().isEmpty()) {
      Roster.place(members, plan.layout().placement(), fieldPlan);
    }
    if (key.length > 0) {
      NetworkKey.write(key, files);
    }
    Optional<String> kept = folder.commit(Roster.listing(roster, byAddress, members));
    warnOfChanges(fieldPlan, messages);
    List<String> lines = summary(fieldPlan);
    images.advice().ifPresent(lines::add);
    kept.ifPresent(lines::add);
    return lines;
  }

  private void warnOfChanges(FieldPlan fieldPlan, Messages messages) {
    Optional<String> earlier = folder.earlierNetwork();
    if (earlier.filter(name -> !name.equals(Roster.name(fieldPlan.network()))).isPresent()) {
      messages
          .warnings()
          .accept(
              "this replaces network "
                  + earlier.get()
                  + ", whose motes cannot talk to these; give every mote its new file");
    } else {
      Set<String> left = Roster.entries(folder.earlier()).keySet();
      left.removeAll(Set.copyOf(ids));
      if (!left.isEmpty()) {
        messages
            .warnings()
            .accept(
                "this retires "
                    + Figures.count(left.size(), "mote")
                    + " that it does not name: "
                    + Wording.clipped(String.join(", ", left))
                    + ". To add a mote and keep the others, give --add NAME");
      }
      folder
          .earlierGateway()
          .filter(id -> !id.equals(gateway))
          .ifPresent(
              id ->
                  messages
                      .warnings()
                      .accept(
                          "the gateway moves from "
                              + Wording.quoted(id)
                              + " to "
                              + Wording.quoted(gateway)
                              + "; give both their new files"));
    }
  }

  private List<String> summary(FieldPlan fieldPlan) {
    Plan plan = setup.plan();
    double round = fieldPlan.roundMicros() / 1e6;
    String epoch =
        fieldPlan.epochRounds()
            + " rounds, "
            + Figures.brief(round * fieldPlan.epochRounds())
            + " s";
    List<String> lines = new ArrayList<>();
    lines.add(
        "network "
            + Roster.name(fieldPlan.network())
            + ": "
            + ids.size()
            + " motes, "
            + plan.protocol()
            + plan.roles().map(roles -> "; " + roles).orElse(""));
    if (fieldPlan instanceof AlwaysOnFieldPlan alwaysOn) {
      lines.add("round   " + alwaysOn.slots().count() + " slots, " + Figures.brief(round) + " s");
      lines.add("epoch   " + epoch + "; the radios never sleep, unless there is a --period");
      lines.add(
          "reports every "
              + alwaysOn.reportRounds()
              + " rounds, to mote "
              + Wording.clipped(gateway));
    } else {
      lines.add("round   " + Figures.brief(round) + " s");
      lines.add(
          "epoch   at most " + epoch + ", once in " + Figures.duration(fieldPlan.periodSeconds()));
      lines.add(
          "reports to mote " + Wording.clipped(gateway) + ", which writes them to its serial line");
      lines.add(
          "key     in "
              + options.folder().resolve(NetworkKey.FILE_NAME)
              + " and in every mote's file; keep them private");
    }
    if (setup.field().sleeps()
        && setup.field().epochRounds().isEmpty()
        && !plan.needsNoPlan()
        && !(plan.convergesExactly() && setup.noiseVariance() == 0)) {
      lines.add(
          "sized   for an MSE of "
              + Figures.brief(setup.field().target())
              + " from readings of variance "
              + Figures.brief(setup.field().variance())
              + " that slope across the site");
    }
    lines.add(FolderEdit.versionLine(fieldPlan.version(), options.folder()));
    lines.add("wrote a provision for each mote, and " + options.folder().resolve(Roster.FILE_NAME));
    return lines;
  }
}
