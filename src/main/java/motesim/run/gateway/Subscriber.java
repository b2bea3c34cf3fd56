package motesim.run.gateway;

import java.time.Instant;
import java.util.List;

/** Follows a network, on the thread that listens to it. It must not wait for anything remote. */
public interface Subscriber {
  /** Learns which network is followed, before anything else. */
  default void follow(int network) {}

  /** Sees a report that is not a repeat. The mote's id is empty if it is not known. */
  default void row(Instant time, String id, EstimateTable.Entry entry) {}

  /** Sees the gateway's last word on an epoch that has ended. */
  default void answer(Instant time, MoteReport report) {}

  /** Learns that reports are being missed, or have been. The next {@link #row} ends the gap. */
  default void gap(Instant time, String cause) {}

  /** Learns that the line, or the collector, is back, and what it now waits for. */
  default void waiting(String text) {}

  /** Learns what keeps reports away now, which within one gap may change. */
  default void outage(String cause) {}

  /** Learns all that needs a person, after the first answer and whenever that changes. */
  default void alerts(Instant time, List<Alert> alerts) {}
}
