package lang.core.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lang.core.internal.runtime.Site;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import org.jspecify.annotations.Nullable;

/**
 * What the printer of a stage yields: indented lines, made of pieces that know which part of the
 * source they stand for. {@code lang dump} prints its text, and the page of stages shows the
 * pieces. The lines are made as they are read, since a large program has millions.
 */
public final class Listing {
  /** Indentation stops growing here, so that a long chain prints in linear space. */
  static final int DEEPEST = 60;

  /** A piece that stands for no part of a source has the span {@link Site#NOWHERE}. */
  public record Piece(String text, Category category, Span span) {}

  public record Line(int depth, List<Piece> pieces) {
    public String indentation() {
      return "  ".repeat(Math.min(depth, DEEPEST));
    }
  }

  /** What a printer writes to. */
  public static final class Writer {
    private final Consumer<Line> reader;
    private @Nullable Line open;

    private Writer(Consumer<Line> reader) {
      this.reader = reader;
    }

    /** Begins a line. */
    public Writer line(int depth) {
      endLine();
      open = new Line(depth, new ArrayList<>());
      return this;
    }

    /** Adds a piece to the line. */
    public Writer add(String text, Category category, Span span) {
      return add(new Piece(text, category, span));
    }

    Writer add(Piece piece) {
      if (!piece.text().isEmpty()) {
        requireNonNull(open).pieces().add(piece);
      }
      return this;
    }

    private void endLine() {
      if (open != null) {
        reader.accept(open);
      }
    }
  }

  private final Consumer<Writer> printer;

  public Listing(Consumer<Writer> printer) {
    this.printer = printer;
  }

  public void forEachLine(Consumer<Line> reader) {
    Writer writer = new Writer(reader);
    printer.accept(writer);
    writer.endLine();
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    forEachLine(
        line -> {
          text.append(line.indentation());
          line.pieces().forEach(piece -> text.append(piece.text()));
          text.append('\n');
        });
    return text.toString();
  }

  /** How to colour a constant that is written like this. */
  public static Category categoryOfConstant(String text) {
    return text.startsWith("\"") ? Category.STRING : Category.NUMBER;
  }
}
