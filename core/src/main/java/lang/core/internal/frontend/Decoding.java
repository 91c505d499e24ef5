package lang.core.internal.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Turns the bytes of a file, however it was saved, into code points. */
public final class Decoding {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private Decoding() {}

  public static String decode(byte[] bytes) {
    int mark = markOf(bytes);
    if (mark == BYTE_ORDER_MARK || mark == Character.reverseBytes(BYTE_ORDER_MARK)) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    // A bad byte becomes a lone surrogate, so the lexer can tell whether it is in a comment.
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (Character.MIN_LOW_SURROGATE | (in.get() & 0xFF)));
    }
    return out.flip().toString();
  }

  /** The reverse of {@link #decode}, for text that is to be saved as {@code model} was. */
  public static byte[] encode(String text, byte[] model) {
    int mark = markOf(model);
    if (mark == BYTE_ORDER_MARK || mark == Character.reverseBytes(BYTE_ORDER_MARK)) {
      return (BYTE_ORDER_MARK + text)
          .getBytes(
              mark == BYTE_ORDER_MARK ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    CharBuffer in = CharBuffer.wrap(text);
    ByteBuffer out = ByteBuffer.allocate(3 * text.length());
    CharsetEncoder encoder = UTF_8.newEncoder();
    while (encoder.encode(in, out, true).isError()) {
      out.put((byte) in.get());
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static int markOf(byte[] bytes) {
    return bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
  }

  /** The code points of {@code text}, with no byte-order mark and LF for every line end. */
  public static int[] normalised(String text) {
    String unix = text.replace("\r\n", "\n").replace('\r', '\n');
    int index = !unix.isEmpty() && unix.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int[] codes = new int[unix.codePointCount(index, unix.length())];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = unix.codePointAt(index);
      index += Character.charCount(codes[i]);
    }
    return codes;
  }
}
