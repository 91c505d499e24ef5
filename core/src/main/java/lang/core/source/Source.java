package lang.core.source;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import lang.core.internal.frontend.Decoding;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.jspecify.annotations.Nullable;

/** The text of one program, with its name. */
public final class Source {
  private static final int MAX_BYTES = 16 << 20;
  private static final int SAMPLED_LINES = 500;

  private final String name;
  private final @Nullable Path path;
  private final int[] codes;
  private final int[] lineStarts;

  private Source(String name, @Nullable Path path, String text) {
    this.name = name;
    this.path = path;
    this.codes = Decoding.normalised(text);
    this.lineStarts = lineStarts(codes);
  }

  /** Text that comes from no file. */
  public static Source of(String name, String text) {
    return new Source(name, null, text);
  }

  /** Text that stands for the file at {@code path}, such as an editor's unsaved buffer. */
  public static Source of(String name, @Nullable Path path, String text) {
    return new Source(name, path, text);
  }

  /** Reads a file; {@code name} is what messages call it. */
  public static Source read(String name, Path path) throws IOException {
    try (InputStream in =
        path.toFile().isFile() && path.toFile().canRead()
            ? new FileInputStream(path.toFile())
            : Files.newInputStream(path)) {
      return new Source(name, path, readText(in));
    }
  }

  /** Reads text as people save it: UTF-8, or UTF-16 with a byte-order mark. */
  public static String readText(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new IOException("it is larger than 16 MiB, the limit for a source file");
    }
    return Decoding.decode(bytes);
  }

  /** Whether {@code code} stands for a byte that was not UTF-8; its low 8 bits are that byte. */
  public static boolean isUndecodable(int code) {
    return code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  /** Its file, if it has one. */
  public @Nullable Path path() {
    return path;
  }

  /** The number of code points, which is what offsets count. */
  public int length() {
    return codes.length;
  }

  /** The code point at an offset. */
  public int codeAt(int offset) {
    return codes[offset];
  }

  /** The whole text, with LF for every line end. */
  public String text() {
    return text(0, codes.length);
  }

  /** The text from one offset up to, but without, another. */
  public String text(int start, int end) {
    return new String(codes, start, end - start);
  }

  /** The place from one offset up to, but without, another. */
  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** The place of the whole text. */
  public Span whole() {
    return span(0, codes.length);
  }

  /** The number of lines; a final line end begins an empty one. */
  public int lineCount() {
    return lineStarts.length;
  }

  /** The line that holds {@code offset}, from 1. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The column of {@code offset} in code points, from 1. */
  public int columnOf(int offset) {
    return offset - lineStarts[lineOf(offset) - 1] + 1;
  }

  /** Line {@code number}, without its line end. */
  public Span line(int number) {
    return span(
        lineStarts[number - 1], number < lineStarts.length ? lineStarts[number] - 1 : codes.length);
  }

  /** How many of the first lines begin, after their indentation, with one of these texts. */
  public int linesStartingWith(String... beginnings) {
    int count = 0;
    for (int number = 1; number <= Math.min(lineCount(), SAMPLED_LINES); number++) {
      String line = line(number).text().stripLeading();
      for (String beginning : beginnings) {
        count += line.startsWith(beginning) ? 1 : 0;
      }
    }
    return count;
  }

  /** The text as ANTLR reads it, past a first line that starts with {@code #!}. */
  public CharStream stream() {
    CharStream stream =
        CodePointCharStream.fromBuffer(CodePointBuffer.withInts(IntBuffer.wrap(codes)), name);
    if (codes.length >= 2 && codes[0] == '#' && codes[1] == '!') {
      stream.seek(line(1).end());
    }
    return stream;
  }

  private static int[] lineStarts(int[] codes) {
    int[] starts = new int[16];
    int count = 1;
    for (int offset = 0; offset < codes.length; offset++) {
      if (codes[offset] == '\n') {
        starts = count < starts.length ? starts : Arrays.copyOf(starts, count * 2);
        starts[count++] = offset + 1;
      }
    }
    return Arrays.copyOf(starts, count);
  }
}
