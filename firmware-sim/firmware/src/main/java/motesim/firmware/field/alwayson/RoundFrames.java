package motesim.firmware.field.alwayson;

import motesim.firmware.Radio;

/** One round's frames, in or out: at most one for each peer, with the lowest address on top. */
final class RoundFrames implements Radio {
  final int[] peers;
  final int[] headers;
  final double[] symbols;

  /** The index of the top frame, or -1 if there is none. */
  int top = -1;

  RoundFrames(int capacity) {
    peers = new int[capacity];
    headers = new int[capacity];
    symbols = new double[capacity];
  }

  /** Removes the top frame, and returns where it was. */
  int pop() {
    return top--;
  }

  void clear() {
    top = -1;
  }

  /** Adds a frame, unless there is no room or its peer has one already. */
  public boolean send(int peer, int header, double symbol) {
    int at = 0;
    while (at <= top && peers[at] > peer) {
      at++;
    }
    if (top + 1 == peers.length || (at <= top && peers[at] == peer)) {
      return false;
    }
    for (int i = ++top; i > at; i--) {
      peers[i] = peers[i - 1];
      headers[i] = headers[i - 1];
      symbols[i] = symbols[i - 1];
    }
    peers[at] = peer;
    headers[at] = header;
    symbols[at] = symbol;
    return true;
  }
}
