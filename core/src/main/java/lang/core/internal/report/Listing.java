package lang.core.internal.report;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.runtime.Site;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;

/**
 * What the printer of a stage writes: indented lines, made of pieces that know which part of the
 * source they stand for. {@code lang dump} prints its text, and the page of stages shows the
 * pieces.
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

  private final List<Line> lines = new ArrayList<>();

  /** Begins a line. */
  public Listing line(int depth) {
    lines.add(new Line(depth, new ArrayList<>()));
    return this;
  }

  /** Adds a piece to the last line. */
  public Listing add(String text, Category category, Span span) {
    return add(new Piece(text, category, span));
  }

  Listing add(Piece piece) {
    lines.get(lines.size() - 1).pieces().add(piece);
    return this;
  }

  public List<Line> lines() {
    return lines;
  }

  /** How to colour a constant that is written like this. */
  public static Category categoryOfConstant(String text) {
    return text.startsWith("\"") ? Category.STRING : Category.NUMBER;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Line line : lines) {
      text.append(line.indentation());
      for (Piece piece : line.pieces()) {
        text.append(piece.text());
      }
      text.append('\n');
    }
    return text.toString();
  }
}
