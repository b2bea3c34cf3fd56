package motesim.benchmarks;

/** How long the benchmarks run. Quick runs show that every row works, and only roughly how fast. */
enum Effort {
  FULL,
  QUICK;

  <T> T choose(T full, T quick) {
    return this == FULL ? full : quick;
  }

  /** Returns how many times a whole process is run, of which the best stands. */
  int runs() {
    return choose(2, 1);
  }
}
