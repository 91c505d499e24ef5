package lang.core.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Diagnostic.Remark;
import lang.core.source.Source;
import lang.core.source.Span;

/** Lays out a diagnostic: the message, the line with its place marked, and what to do next. */
public final class Renderer {
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";
  private static final String BLUE = "1;34";
  private static final String BOLD = "1";

  private final boolean coloured;
  private final UnaryOperator<String> wording;

  public Renderer(boolean coloured) {
    this(coloured, UnaryOperator.identity());
  }

  /** {@code wording} adapts places, notes and advice, but nothing that quotes the program. */
  public Renderer(boolean coloured, UnaryOperator<String> wording) {
    this.coloured = coloured;
    this.wording = wording;
  }

  public String render(List<Diagnostic> diagnostics) {
    StringJoiner all = new StringJoiner("\n");
    for (Diagnostic diagnostic : diagnostics) {
      all.add(render(diagnostic));
    }
    return all.toString();
  }

  /** A place with its line, marked as an error's is. */
  public String render(Span span) {
    String all = render(Diagnostic.error(span, ""));
    return all.substring(all.indexOf('\n') + 1);
  }

  public String render(Diagnostic diagnostic) {
    String colour = diagnostic.isError() ? RED : YELLOW;
    Span span = diagnostic.span();
    String message = span == null ? wording.apply(diagnostic.message()) : diagnostic.message();
    StringBuilder text =
        new StringBuilder(
            paint(colour, diagnostic.severity().word()) + paint(BOLD, ": " + message) + "\n");
    List<Remark> marks = new ArrayList<>(diagnostic.remarks());
    if (span != null) {
      marks.add(new Remark(span, ""));
    }
    String margin =
        " "
            .repeat(
                marks.stream()
                    .mapToInt(mark -> String.valueOf(mark.span().line()).length())
                    .max()
                    .orElse(1));
    if (span != null) {
      marks.sort(
          Comparator.comparing((Remark mark) -> mark.span().source() != span.source())
              .thenComparing(mark -> mark.span().start()));
      text.append(margin)
          .append(paint(BLUE, "--> "))
          .append(wording.apply(span.toString()))
          .append('\n')
          .append(paint(BLUE, margin + " |"))
          .append('\n');
      appendExcerpts(text, marks, span.source(), margin, colour);
    }
    diagnostic
        .notes()
        .forEach(
            note ->
                text.append(paint(BLUE, margin + " = "))
                    .append("note: ")
                    .append(wording.apply(note))
                    .append('\n'));
    diagnostic
        .helps()
        .forEach(
            help ->
                text.append(paint(BLUE, margin + " = "))
                    .append(paint(BOLD, "help"))
                    .append(": ")
                    .append(wording.apply(help))
                    .append('\n'));
    // A message may quote a program's text, which may hold half of a surrogate pair.
    return new String(text.toString().getBytes(UTF_8), UTF_8);
  }

  private void appendExcerpts(
      StringBuilder text, List<Remark> marks, Source main, String margin, String colour) {
    String previous = "";
    for (Remark mark : marks) {
      if (mark.span().source() != main) {
        text.append(margin)
            .append(paint(BLUE, "::: "))
            .append(wording.apply(mark.span().toString()))
            .append('\n');
      }
      Excerpt excerpt = Excerpt.of(mark.span());
      String number = String.valueOf(mark.span().line());
      String line =
          paint(BLUE, margin.substring(number.length()) + number + " | ") + excerpt.text() + "\n";
      text.append(line.equals(previous) ? "" : line);
      previous = line;
      String underline =
          mark.text().isEmpty()
              ? paint(colour, "^".repeat(excerpt.width()))
              : paint(BLUE, "-".repeat(excerpt.width()) + " " + mark.text());
      text.append(paint(BLUE, margin + " | "))
          .append(" ".repeat(excerpt.indent()))
          .append(underline)
          .append('\n');
    }
  }

  private String paint(String colour, String text) {
    return coloured ? "\033[" + colour + "m" + text + "\033[0m" : text;
  }
}
