package motesim.cli;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import motesim.experiment.deploy.Collector;
import motesim.experiment.deploy.Roster;
import motesim.report.mqtt.Broker;
import motesim.run.gateway.AlertRules;
import motesim.scenario.FieldOptions;
import motesim.scenario.input.Columns;
import motesim.scenario.profile.Profiles;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Listens to a deployment. */
@Command(
    name = "collect",
    description = "Show the estimates that reach the gateway mote, and pass them on.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CollectCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "PORT",
      description =
          "The gateway mote's serial port, or that of an XBee module near a version 1 gateway; or"
              + " tcp://HOST:PORT.")
  String place;

  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The port's rate. Default: 57600 for an XBee, 115200 for a gateway mote.")
  @Nullable Integer baud;

  @Option(
      names = "--roster",
      paramLabel = "FILE",
      description = "The roster.json of `motesim provision`, to know motes by their ids.")
  @Nullable Path roster;

  @Option(
      names = "--readings",
      paramLabel = "FILE",
      description = "The motes' readings, for the MSE.")
  @Nullable Path readings;

  @Option(names = "--value", paramLabel = "COLUMN", description = "The column of readings.")
  @Nullable String value;

  @Option(names = "--id-column", paramLabel = "COLUMN", description = "The column of ids.")
  @Nullable String idColumn;

  @Option(names = "--log", paramLabel = "FILE", description = "Add each report to this CSV file.")
  @Nullable Path log;

  @Option(
      names = "--profile",
      paramLabel = "NAME|FILE",
      description = "The motes' board and cell, for their battery life. Default: ${DEFAULT-VALUE}.")
  String profile = FieldOptions.DEFAULT_PROFILE;

  @Option(
      names = "--battery-days",
      paramLabel = "N",
      description =
          "Alert if a mote's radio time would empty a full cell sooner. Default: ${DEFAULT-VALUE}.")
  int batteryDays = 365;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Stop after this long. Default: listen until stopped.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--serve",
      paramLabel = "[ADDRESS:]PORT",
      description = "Serve a live page, on loopback unless an address is given.")
  @Nullable String serve;

  @Option(
      names = "--mqtt",
      paramLabel = "URL",
      description = "Publish means and alerts to tcp://HOST:PORT, or with TLS to ssl://HOST:PORT.")
  @Nullable String mqtt;

  @Option(names = "--mqtt-user", paramLabel = "NAME", description = "The broker's user.")
  @Nullable String mqttUser;

  @Option(
      names = "--mqtt-password-file",
      paramLabel = "FILE",
      description = "Holds the password. Default: the variable " + Broker.PASSWORD_VARIABLE + ".")
  @Nullable Path mqttPasswordFile;

  @Option(
      names = "--mqtt-ca",
      paramLabel = "FILE",
      description = "The certificates to trust, in PEM. Default: the system's.")
  @Nullable Path mqttAuthorities;

  @Override
  public Integer call() {
    if (!(seconds > 0)) {
      throw new BadInputException("--seconds must be above 0");
    }
    if (batteryDays < 0) {
      throw new BadInputException("--battery-days is " + batteryDays + "; expected 0 or more");
    }
    if (readings == null && (value != null || idColumn != null)) {
      throw new BadInputException("--value and --id-column pick columns of --readings FILE");
    }
    var columns = new Columns(idColumn, null, null, null, null, null, value, null, null);
    var outputs = new Collector.Destinations(spec.commandLine().getOut(), log, serve, broker());
    new Collector(
            roster == null ? null : Roster.read(roster),
            readings == null ? null : new Collector.Readings(readings, columns),
            new AlertRules.BatteryLimit(Profiles.load(profile), batteryDays),
            spec.commandLine().getErr()::println)
        .collect(
            place, baud == null ? OptionalInt.empty() : OptionalInt.of(baud), seconds, outputs);
    return 0;
  }

  private @Nullable Broker broker() {
    if (mqtt == null && (mqttUser != null || mqttPasswordFile != null || mqttAuthorities != null)) {
      throw new BadInputException("--mqtt-user, --mqtt-password-file and --mqtt-ca need --mqtt");
    }
    return mqtt == null ? null : new Broker(mqtt, mqttUser, mqttPasswordFile, mqttAuthorities);
  }
}
