package motesim.boards.cortexm;

import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.wire.FieldBoardEnd;
import motesim.firmware.wire.LoopPort;
import motesim.firmware.wire.Wire;
import org.teavm.interop.Address;
import org.teavm.interop.Import;
import org.teavm.interop.Unmanaged;

/**
 * The program on an nRF52840 in the loop, over the drivers of nrf52840-loop/port.h. TeaVM
 * translates it to C; no JVM runs it.
 */
final class Nrf52840Loop implements LoopPort {
  /** Room for any provision that the deployed image takes, or for 340 radio frames each way. */
  private static final int PACKET_BYTES = 8192;

  private Nrf52840Loop() {}

  public static void main(String[] args) {
    FieldBoardEnd board =
        new FieldBoardEnd(
            new BuiltIn(), "nRF52840", PACKET_BYTES, PACKET_BYTES, new Nrf52840Loop());
    // Says that the board is up, and ends any packet that a reboot cut short.
    uartWrite(Wire.END);
    board.serve();
  }

  @Override
  public int read() {
    return uartRead();
  }

  @Override
  public void write(int octet) {
    uartWrite(octet);
  }

  @Override
  public void encrypt(byte[] key, byte[] block) {
    aesEncrypt(Address.ofData(key), Address.ofData(block));
  }

  @Import(name = "uart_read")
  @Unmanaged
  private static native int uartRead();

  @Import(name = "uart_write")
  @Unmanaged
  private static native void uartWrite(int octet);

  @Import(name = "aes_encrypt")
  @Unmanaged
  private static native void aesEncrypt(Address key, Address block);
}
