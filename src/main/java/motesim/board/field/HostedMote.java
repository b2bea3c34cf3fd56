package motesim.board.field;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import motesim.boards.xbee.FieldBoard;
import motesim.boards.xbee.XBee;
import motesim.boards.xbee.XBeeTransceiver;
import motesim.firmware.Firmware;
import motesim.firmware.Sensor;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.FieldProvision;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/** This computer as one mote of a deployment. All that can be checked is, before it goes on air. */
public final class HostedMote {
  private static final int MAX_PROVISION_BYTES = 1 << 20;

  private interface Step {
    void take() throws IOException;
  }

  private final Path provisionFile;
  private final FieldProvision field;
  private final Firmware firmware;
  private final XBeePort port;
  private final Sensor sensor;
  private final Consumer<String> news;
  private final Consumer<String> warnings;
  private boolean publishedInVain;

  /** Loads a provision and tries the source of readings once. */
  public HostedMote(
      Path provisionFile,
      Firmware firmware,
      ReadingSource source,
      XBeePort port,
      Consumer<String> news,
      Consumer<String> warnings) {
    this.provisionFile = provisionFile;
    this.firmware = firmware;
    this.port = port;
    this.news = news;
    this.warnings = warnings;
    field = load(provisionFile);
    sensor = new BackgroundSensor(source, HostedMote::inBackground, warnings);
    checkFirmware();
    checkTiming();
    source.read();
  }

  /** Returns what the mote was provisioned with. */
  public FieldProvision provision() {
    return field;
  }

  /**
   * Runs the mote until the radio is lost, telling of each epoch as it ends.
   *
   * @param name what to call the mote
   * @param listenPort where a version 2 or 3 gateway offers its serial line
   */
  public void run(String name, @Nullable Integer listenPort) {
    if (listenPort != null && isVersionOne()) {
      throw new BadInputException(
          "--listen is for the gateway of a version 2 or 3 network; in "
              + provisionFile
              + "'s, `collect` listens through a module of its own");
    }
    try (GatewayServer server = listenPort == null ? null : GatewayServer.open(listenPort)) {
      if (server != null) {
        news.accept(server.advice());
      }
      ObjIntConsumer<byte[]> serialLine = server == null ? this::adviseListening : server::write;
      port.use(field.provision.address(), module -> boot(module, name, serialLine));
    }
  }

  private boolean isVersionOne() {
    return field.version == FieldProvision.VERSION;
  }

  private void checkFirmware() {
    try {
      firmware.load(field.provision);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          provisionFile
              + ": cannot run "
              + field.provision.protocol()
              + ": "
              + e.getMessage()
              + "; a protocol of your own needs its --firmware",
          e);
    }
    try {

      new FieldMote(field, firmware, transceiver(this::adviseListening), sensor, 0);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          provisionFile
              + ": "
              + e.getMessage()
              + "; for an XBee, provision with --profile pi-zero-xbee",
          e);
    }
  }

  private void checkTiming() {
    int bytes = field.payloadBytes;
    int serialMillis = XBee.serialMillis(bytes, port.baud());
    if (1000L * serialMillis > field.packetMicros) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "at %d baud a packet spends %d ms on the serial line, and %s allows %d ms in all;"
                  + " raise the module's rate (ATBD), or provision with a larger --packet-ms",
              port.baud(),
              serialMillis,
              provisionFile,
              field.packetMicros / 1000));
    }
    int longestMillis = XBee.longestMillis(bytes, port.baud());
    if (1000L * longestMillis > field.packetMicros) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "warning: %s allows %d ms for a packet, and on a busy channel one can take %d ms;"
                  + " if frames go unsent, provision with --packet-ms %3$d",
              provisionFile,
              field.packetMicros / 1000,
              longestMillis));
    }
  }

  private XBeeTransceiver transceiver(ObjIntConsumer<byte[]> serialLine) {
    return new XBeeTransceiver(
        port.baud(), field.leadMicros, HostedMote::clockMicros, serialLine, new SecureRandom());
  }

  private void boot(XBee module, String name, ObjIntConsumer<byte[]> serialLine)
      throws IOException {
    news.accept(
        name
            + ": address "
            + field.provision.address()
            + " of network "
            + HexFormat.of().toHexDigits(field.network));
    if (isVersionOne()) {
      var mote = new FieldMote(field, firmware, module, sensor, clockMicros());
      var board = new FieldBoard(mote, module, HostedMote::clockMicros);
      loop(mote, board::step, board::duplicate, name);
    } else {
      XBeeTransceiver radio = transceiver(serialLine);
      var mote = new FieldMote(field, firmware, radio, sensor, clockMicros());
      loop(mote, () -> radio.step(mote, module), mote::duplicate, name);
    }
  }

  private void loop(FieldMote mote, Step step, BooleanSupplier duplicate, String name)
      throws IOException {
    long told = -1;
    while (true) {
      long epoch = mote.epoch();
      double estimate = mote.estimate();
      boolean knownDuplicate = duplicate.getAsBoolean();
      try {
        step.take();
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        throw new RunFailedException("the firmware failed in round " + mote.round() + ": " + e, e);
      }
      if (duplicate.getAsBoolean() && !knownDuplicate) {
        warnings.accept(
            "warning: another board has the address of " + name + "; give each board its own file");
      }
      if (mote.epoch() != epoch && epoch < 0) {
        news.accept(start(mote));
      } else if (mote.epoch() != epoch && epoch != told) {
        news.accept(end(epoch, estimate, mote));
      }
      if (mote.finished() && mote.epoch() != told) {
        told = mote.epoch();
        news.accept(end(told, mote.estimate(), mote));
      }
    }
  }

  private void adviseListening(byte[] unusedBytes, int unusedLength) {
    if (!publishedInVain) {
      warnings.accept("this mote is the gateway; with --listen PORT, `collect` can read it");
    }
    publishedInVain = true;
  }

  private static String start(FieldMote mote) {
    return mote.beacons() == 0 && !mote.joined()
        ? "heard no other mote; starting alone"
        : "joined in round " + mote.round() + " of epoch " + mote.epoch();
  }

  private String end(long epoch, double estimate, FieldMote mote) {
    String none = isVersionOne() ? "no reading" : "no answer";
    return String.format(
        Locale.ROOT,
        "epoch %d: %s; since boot %d beacons heard, %d packets refused, %d frames unsent",
        epoch,
        Double.isNaN(estimate) ? none : "estimate " + Figures.digits(estimate, 9),
        mote.beacons(),
        mote.refused(),
        mote.unsent());
  }

  private static long clockMicros() {
    return System.nanoTime() / 1000;
  }

  private static void inBackground(Runnable measurement) {
    Thread thread = new Thread(measurement, "sensor");
    thread.setDaemon(true);
    thread.start();
  }

  private static FieldProvision load(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return new FieldProvision(bytes.readNBytes(MAX_PROVISION_BYTES));
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read: " + Wording.reason(e), e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file + ": " + e.getMessage() + "; copy it afresh from `motesim provision`", e);
    }
  }
}
