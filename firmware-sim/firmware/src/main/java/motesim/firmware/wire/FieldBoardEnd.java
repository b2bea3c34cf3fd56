package motesim.firmware.wire;

import motesim.firmware.Firmware;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.SleepingTransceiver;

/**
 * The board's end of version 2 of the serial protocol: a {@link BoardEnd} that can also play a
 * whole {@link FieldMote}. A call to the HAL that returns a value waits for the host, so this reads
 * the line itself. Only a START or BOOT request, or a fault, allocates.
 */
public final class FieldBoardEnd {
  private final BoardEnd end;
  private final Firmware firmware;
  private final LoopPort port;
  private final ForwardingHal hal = new ForwardingHal(this);
  private final CallBuffer arguments;
  private final CallBuffer calls;

  /** A RESULT may overwrite the request while the mote is still reading its packet. */
  private final byte[] packet = new byte[SleepingTransceiver.MAX_PAYLOAD];

  /** Unwinds a mote that waits for a host which has gone, or has started again. */
  private final RuntimeException abandoned = new RuntimeException();

  /** In an array because this module cannot mark a field as nullable. */
  private final FieldMote[] booted = new FieldMote[1];

  private long nowMicros;
  private int blocks;

  // The status that the host has.
  private long epoch;
  private boolean finished;
  private long estimateBits;
  private int counted;

  /** Takes what {@link BoardEnd} does. A BOOT request needs 17 bytes more than its provision. */
  public FieldBoardEnd(
      Firmware firmware, String name, int requestBytes, int replyBytes, LoopPort port) {
    end = new BoardEnd(firmware, name, requestBytes, replyBytes);
    end.speakUpTo(Wire.FIELD_VERSION);
    this.firmware = firmware;
    this.port = port;
    arguments = new CallBuffer(end.request);
    calls = new CallBuffer(end.reply);
  }

  /** Answers requests until the line closes. It may be called again. */
  public void serve() {
    for (int octet = exchange(); octet >= 0; octet = exchange()) {
      int length = end.admit(octet);
      if (length > 0 && end.request[0] >= Wire.BOOT) {
        obey(length);
      } else if (length != 0) {
        booted[0] = null;
        end.answer(length);
      }
    }
  }

  /** Sends all that is waiting, and reads a byte. */
  private int exchange() {
    for (int octet = end.next(); octet >= 0; octet = end.next()) {
      port.write(octet);
    }
    return port.read();
  }

  private void obey(int length) {
    arguments.open(Wire.BODY, length);
    beginCalls();
    blocks = 0;
    try {
      if (end.request[0] == Wire.BOOT) {
        boot(length);
      } else if (end.request[0] == Wire.STEP && booted[0] != null) {
        step(booted[0]);
      } else {
        refuse(Wire.MALFORMED, "");
      }
    } catch (RuntimeException e) {
      booted[0] = null;
      if (!abandoned.equals(e)) {
        refuse(Wire.FAULT, e.toString());
      }
    }
  }

  private void boot(int length) {
    // The old mote goes first, so that a small heap never has to hold two.
    booted[0] = null;
    end.forgetMote();
    nowMicros = arguments.getNumber();
    byte[] file = new byte[length - arguments.position()];
    System.arraycopy(end.request, arguments.position(), file, 0, file.length);
    try {
      booted[0] = new FieldMote(new FieldProvision(file), firmware, hal, hal, nowMicros);
    } catch (IllegalArgumentException e) {
      refuse(Wire.BAD_PROVISION, String.valueOf(e.getMessage()));
      return;
    }
    finish(booted[0], true);
  }

  private void step(FieldMote mote) {
    nowMicros = arguments.getNumber();
    int event = arguments.hasMore() ? arguments.getInt() : 0;
    if (event == Wire.RECEIVED) {
      long stampMicros = nowMicros + arguments.getNumber();
      int from = arguments.getInt();
      mote.receive(stampMicros, from, packet, 0, arguments.getBytes(packet));
    } else if (event == Wire.TRANSMITTED) {
      mote.transmitted(arguments.getBoolean());
    }
    long deadline = mote.poll(nowMicros);
    if (deadline != Long.MAX_VALUE) {
      callAt(Call.WAKE, deadline);
    }
    finish(mote, false);
  }

  private void finish(FieldMote mote, boolean first) {
    if (blocks > 0) {
      call(Call.ENCRYPTED).putNumber(blocks);
    }
    long bits = Double.doubleToLongBits(mote.estimate());
    if (first
        || epoch != mote.epoch()
        || finished != mote.finished()
        || estimateBits != bits
        || counted != mote.counted()) {
      epoch = mote.epoch();
      finished = mote.finished();
      estimateBits = bits;
      counted = mote.counted();
      call(Call.STATUS).putNumber(epoch).putBoolean(finished);
      calls.putDouble(mote.estimate()).putNumber(counted);
      putResult(mote);
    }
    sendCalls();
  }

  /** Adds whether there is an aggregate's state, and that state without the zeros at its end. */
  private void putResult(FieldMote mote) {
    for (int i = 0; i < packet.length; i++) {
      packet[i] = 0;
    }
    calls.putBoolean(mote.result(packet));
    int length = packet.length;
    while (length > 0 && packet[length - 1] == 0) {
      length--;
    }
    calls.putBytes(packet, 0, length);
  }

  /** Adds a call to the reply, and returns where its arguments go. */
  CallBuffer call(int code) {
    return calls.putNumber(code);
  }

  /** Does the same for one whose first argument is a time. */
  CallBuffer callAt(int code, long micros) {
    return call(code).putNumber(micros - nowMicros);
  }

  /** Sends the calls so far, waits, and returns what the last one returned. */
  CallBuffer result() {
    sendCalls();
    int length = 0;
    while (length == 0) {
      int octet = exchange();
      length = octet < 0 ? BoardEnd.NEW_SESSION : end.admit(octet);
    }
    if (length > 0 && end.request[0] == Wire.RESULT) {
      beginCalls();
      return arguments.open(Wire.BODY, length);
    }
    if (length > 0) {
      refuse(Wire.MALFORMED, "");
    }
    throw abandoned;
  }

  void encrypt(byte[] key, byte[] block) {
    blocks++;
    port.encrypt(key, block);
  }

  private void beginCalls() {
    calls.open(Wire.BODY, end.reply.length - Wire.CRC_BYTES);
  }

  private void sendCalls() {
    end.reply[0] = (byte) Wire.CALLS;
    end.send(calls.position());
  }

  private void refuse(int reason, String detail) {
    end.send(end.refuse(reason, detail));
  }
}
