package motesim.simulator.schedule;

import motesim.simulator.BadInputException;
import motesim.simulator.Figures;

/** A plan laid out in time for deployed motes, and the {@code FieldProvision} of each. */
public sealed interface FieldPlan permits AlwaysOnFieldPlan, SleepingFieldPlan, StoredFieldPlan {
  /** Addresses have 16 bits. Two are the standard's, and the highest left is a collector's. */
  int MAX_MOTES = 0xFFFD;

  /** Returns a mote's file, which {@code FieldProvision} describes and reads. */
  byte[] file(int address);

  /** Returns the version of the files. */
  int version();

  /** Returns the address in a mote's file, which it has on the air. */
  default int onAir(int address) {
    return address;
  }

  /** Returns the address of the mote whose file has an address on the air. */
  default int holder(int onAir) {
    return onAir;
  }

  /** Returns whether the motes run the link layer that sleeps. */
  default boolean sleeps() {
    return version() >= SleepingFieldPlan.FIRST_VERSION;
  }

  /** Returns the number that tells these motes from any provisioned otherwise. */
  int network();

  /** Returns the address of the gateway. */
  int gateway();

  /** Returns the length of a round. */
  long roundMicros();

  /** Returns the most rounds in an epoch. */
  int epochRounds();

  /** Returns the time from the start of one epoch to that of the next. */
  long periodMicros();

  /** Returns the same in seconds. */
  default double periodSeconds() {
    return periodMicros() / 1e6;
  }

  /** Returns what the motes measure, work out and report. */
  default Sensing sensing() {
    return Sensing.PLAIN;
  }

  /** Returns whether frames carry the state of an aggregate, and not just a mean. */
  default boolean carriesStates() {
    return false;
  }

  /** Refuses a network that is too large to deploy. */
  static void requireAddresses(int motes) {
    if (motes > MAX_MOTES) {
      throw new BadInputException(
          Figures.count(motes)
              + " motes are too many for 16-bit radio addresses; the limit is "
              + Figures.count(MAX_MOTES));
    }
  }
}
