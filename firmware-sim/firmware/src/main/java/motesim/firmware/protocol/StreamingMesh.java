package motesim.firmware.protocol;

import motesim.firmware.Provision;
import motesim.firmware.Radio;

/**
 * {@link Mesh} for noisy links. It sends to every neighbour in every round, averages the noise
 * away, takes silence for death, and keeps its root far from the {@link Rim}.
 */
final class StreamingMesh implements SelfOrganising {
  private static final int MOST_PARENTS = 4;

  /** Patience grows to this many times the longest silence that a live neighbour has kept. */
  private static final int PATIENCE_FACTOR = 4;

  private static final int MOST_PATIENCE = 4096;

  private final int address;
  private final int patience;
  private final MeshNeighbour[] table;
  private final Rim rim = new Rim();
  private final RunningMean result = new RunningMean();
  private int size;
  private int cursor;
  private int silenceLimit;
  private int waitRounds = -1;

  private double reading;
  private long seed;
  private long label;

  private boolean started;
  private boolean inWave;
  private int wave;
  private int joinedRound;
  private int parents;
  private int place;
  private boolean broken;
  private boolean leads;
  private boolean whole;
  private int mass;

  private double heardTotal;
  private double heardWeight;
  private double latest;
  private int waveCount;

  StreamingMesh(Provision provision, int room) {
    address = provision.address();
    patience = provision.setting(Mesh.PATIENCE);
    size = provision.neighbourCount();
    table = new MeshNeighbour[room];
    for (int i = 0; i < table.length; i++) {
      table[i] = new MeshNeighbour();
      table[i].address = i < size ? provision.neighbour(i) : -1;
    }
  }

  public void neighbours(int[] addresses, int count, int waitRounds) {
    size = Math.min(count, table.length);
    for (int i = 0; i < size; i++) {
      table[i].address = addresses[i];
    }
    this.waitRounds = waitRounds;
  }

  public void start(double reading, long seed) {
    this.reading = reading;
    this.seed = seed;
    started = false;
    inWave = false;
    broken = false;
    leads = false;
    silenceLimit = patience;
    rim.start(address, table, size);
    whole = false;
    result.clear();
    for (int i = 0; i < size; i++) {
      table[i].lost = false;
      table[i].role = MeshNeighbour.UNHEARD;
    }
  }

  public void labelled(long label) {
    this.label = label;
  }

  public boolean receive(int round, int from, int kind, double symbol) {
    MeshNeighbour neighbour = table[indexOf(from)];
    if (size == 0 || neighbour.address != from || !Mesh.isKind(kind)) {
      return false;
    }
    if (inWave && round - neighbour.heardRound > 1 && !isFirstWord(kind)) {
      int silence = Math.min(silenceLimit, round - neighbour.heardRound - 1);
      silenceLimit =
          Math.max(silenceLimit, Math.min(MOST_PATIENCE, PATIENCE_FACTOR * (silence + 1)));
    }
    neighbour.heardRound = round;
    neighbour.lost = false;
    if (kind == Mesh.HELLO) {
      rim.hear(label);
      broken |= neighbour.role >= MeshNeighbour.PARENT;
      return true;
    }
    int heardWave = (int) (label >>> 32);
    if (!inWave || Wave.beats(heardWave, wave)) {
      // A root is more central than whichever mote noticed the change, so it takes the lead again.
      leads |= inWave ? whole && parents == 0 : waitRounds < 0;
      join(heardWave, round);
      // Any other kind is meant for what this mote was before it rebooted.
      broken = kind != Mesh.MEMBER;
    }
    if (heardWave == wave) {
      hear(round, neighbour, kind, symbol);
    } else {
      broken |= neighbour.role >= MeshNeighbour.PARENT;
    }
    return true;
  }

  /** Returns whether the sender has just booted, so that its silence says nothing of the link. */
  private boolean isFirstWord(int kind) {
    return kind == Mesh.HELLO
        || (kind == Mesh.MEMBER && label >>> 56 == 0 && Wave.depth((int) label) == 0);
  }

  private void hear(int round, MeshNeighbour neighbour, int kind, double symbol) {
    int detail = (int) label;
    if (kind == Mesh.MEMBER) {
      broken |= neighbour.role >= MeshNeighbour.CHILD;
      if (round == joinedRound && neighbour.role == MeshNeighbour.UNHEARD) {
        adopt(neighbour, detail);
      } else if (neighbour.role == MeshNeighbour.UNHEARD) {
        neighbour.role = MeshNeighbour.SIBLING;
      }
    } else if (kind == Mesh.DOWN) {
      if (neighbour.role == MeshNeighbour.PARENT && whole) {
        heardTotal += neighbour.paths * symbol;
        heardWeight += neighbour.paths;
        waveCount = detail;
      } else {
        broken = true;
      }
    } else if (neighbour.role == MeshNeighbour.WHOLE_CHILD) {
      broken |= kind != Mesh.UP || detail != neighbour.share;
      neighbour.latest = symbol;
    } else if (whole || neighbour.role == MeshNeighbour.PARENT || (kind == Mesh.UP && detail < 0)) {
      broken = true;
    } else if (kind == Mesh.UP) {
      neighbour.role = MeshNeighbour.WHOLE_CHILD;
      neighbour.share = detail;
      neighbour.latest = symbol;
    } else {
      neighbour.role = MeshNeighbour.CHILD;
    }
  }

  private void adopt(MeshNeighbour neighbour, int itsPlace) {
    boolean room = parents < MOST_PARENTS;
    neighbour.role = room ? MeshNeighbour.PARENT : MeshNeighbour.SIBLING;
    if (room) {
      neighbour.paths = Wave.paths(itsPlace);
      double before = parents++ == 0 ? 0 : Wave.paths(place);
      place = Wave.place(before + Wave.PATHS_SCALE * neighbour.paths, Wave.depth(itsPlace) + 1);
    }
  }

  private void join(int better, int round) {
    inWave = true;
    wave = better;
    joinedRound = round;
    parents = 0;
    place = Wave.place(1, 0);
    broken = false;
    whole = false;
    heardTotal = 0;
    heardWeight = 0;
    result.restart();
    for (int i = 0; i < size; i++) {
      table[i].role = MeshNeighbour.UNHEARD;
    }
  }

  public int poll(int round, Radio radio) {
    for (int i = 0; i < size; i++) {
      if (!started || !inWave) {
        table[i].heardRound = round;
      } else if (round - table[i].heardRound >= silenceLimit) {
        broken |= !table[i].lost && table[i].role >= MeshNeighbour.PARENT;
        table[i].lost = true;
      }
    }
    started = true;
    if (!inWave) {
      if (waitRounds < 0 && rim.waits()) {
        return send(round, radio, 0, 0);
      }
      join(Wave.of(waitRounds == 0 ? 1 : rim.term(), address, seed), -1);
    } else if (broken || leads) {
      leads = false;
      join(Wave.of(Wave.term(wave) + 1, address, seed), -1);
    }
    if (!whole && isComplete()) {
      whole = true;
      shareMass();
    }
    double up = whole ? meanBelow() : 0;
    if (whole && parents == 0) {
      heardTotal = up;
      heardWeight = 1;
      waveCount = mass / Mesh.READING_MASS;
    }
    return send(round, radio, up, takeResult());
  }

  private boolean isComplete() {
    for (int i = 0; i < size; i++) {
      if (table[i].isPending()) {
        return false;
      }
    }
    return true;
  }

  /** Parents get shares in proportion to their paths, which spreads noise over many links. */
  private void shareMass() {
    mass = Double.isNaN(reading) ? 0 : Mesh.READING_MASS;
    double paths = 0;
    for (int i = 0; i < size; i++) {
      mass += table[i].role == MeshNeighbour.WHOLE_CHILD ? table[i].share : 0;
      paths += table[i].role == MeshNeighbour.PARENT ? table[i].paths : 0;
    }
    double pathsSoFar = 0;
    int handed = 0;
    for (int i = 0; i < size; i++) {
      if (table[i].role == MeshNeighbour.PARENT) {
        pathsSoFar += table[i].paths;
        table[i].share = (int) (mass * (pathsSoFar / paths)) - handed;
        handed += table[i].share;
      }
    }
  }

  private double meanBelow() {
    double sum = Double.isNaN(reading) ? 0 : Mesh.READING_MASS * reading;
    for (int i = 0; i < size; i++) {
      MeshNeighbour child = table[i];
      if (child.role == MeshNeighbour.WHOLE_CHILD) {
        // A lost symbol is replaced by the one before. Their mean would keep early errors alive.
        sum += child.share * child.latest;
      }
    }
    return mass <= 0 ? 0 : sum / mass;
  }

  /** Adds what came down in this round to the result, and returns what to pass on. */
  private double takeResult() {
    if (heardWeight != 0) {
      latest = heardTotal / heardWeight;
      heardTotal = 0;
      heardWeight = 0;
      result.add(latest, waveCount);
    }
    return latest;
  }

  private int send(int round, Radio radio, double up, double down) {
    for (int i = 0; i < size; i++) {
      int kind = kindFor(table[i]);
      cursor = i;
      radio.send(table[i].address, kind, kind == Mesh.UP ? up : down);
    }
    return round + 1;
  }

  private int kindFor(MeshNeighbour to) {
    if (!inWave) {
      return Mesh.HELLO;
    }
    if (to.role == MeshNeighbour.PARENT) {
      return whole ? Mesh.UP : Mesh.CHILD;
    }
    return to.role == MeshNeighbour.WHOLE_CHILD && result.hasValues() ? Mesh.DOWN : Mesh.MEMBER;
  }

  public long label(int to) {
    MeshNeighbour neighbour = table[indexOf(to)];
    int kind = kindFor(neighbour);
    return kind == Mesh.HELLO
        ? rim.label()
        : Wave.label(
            wave, kind == Mesh.UP ? neighbour.share : kind == Mesh.DOWN ? waveCount : place);
  }

  public boolean awaits(int from, int round) {
    return true;
  }

  public void undelivered(int to, int kind) {}

  /** Returns a neighbour's place in the table, or 0 for a stranger. Calls mostly go in order. */
  private int indexOf(int neighbour) {
    for (int tried = 0; tried < size; tried++, cursor++) {
      cursor = cursor < size ? cursor : 0;
      if (table[cursor].address == neighbour) {
        return cursor;
      }
    }
    return 0;
  }

  public boolean finished() {
    return false;
  }

  public int counted() {
    return result.counted();
  }

  public double estimate() {
    return result.counted() > 0 ? result.mean() : reading;
  }
}
