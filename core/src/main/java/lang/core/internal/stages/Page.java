package lang.core.internal.stages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.internal.engine.Analysis;
import lang.core.internal.report.Listing.Line;
import lang.core.internal.report.Listing.Piece;
import lang.core.internal.runtime.DeepStacks;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The page that {@code lang dump all} prints: every stage of a compilation side by side, in one
 * file. A piece's span is its attribute {@code data-at}, by which {@code page.js} matches it, and
 * {@code data-name} is the span of a name for which it also answers, as {@link NameLinks} explains.
 * Pieces never nest, since a browser cannot nest elements as deep as a program may.
 */
public final class Page {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  private final Analysis analysis;
  private final SourcePrefix prefix;
  private final Stages stages;

  private Page(Analysis analysis) {
    this.analysis = analysis;
    this.prefix = SourcePrefix.ofPage(analysis.source());
    this.stages = new Stages(analysis, prefix);
  }

  /** {@code analysis} is of a whole program. Any static errors are thrown. */
  public static String of(Analysis analysis) {
    return DeepStacks.compile(analysis.source().length(), () -> new Page(analysis).write());
  }

  private String write() {
    List<Column> columns = stages.columns;
    String style = resource("page.css");
    String script = resource("page.js");
    Map<String, String> parts =
        Map.of(
            "policy", Html.policy(style, script),
            "style", "<style>" + style + "</style>",
            "script", "<script type=\"module\">" + script + "</script>",
            "file", Html.escape(analysis.source().name()),
            "dialect", Html.escape(analysis.dialect().name()),
            "notice", notice(columns),
            "front", row(columns, false),
            "back", row(columns, true));
    return PLACEHOLDER
        .matcher(resource("page.html"))
        .replaceAll(name -> Matcher.quoteReplacement(requireNonNull(parts.get(name.group(1)))));
  }

  private String notice(List<Column> columns) {
    if (columns.stream()
        .noneMatch(column -> column.content() != null && column.content().isCut())) {
      return "";
    }
    Source source = analysis.source();
    String shown =
        prefix.isCut()
            ? String.format(
                Locale.ROOT,
                "it ends in line %,d of %,d, and each column shows what comes of that part",
                source.lineOf(prefix.end()),
                source.lineOf(source.length() - 1))
            : "its longest columns end early";
    return "<p id=\"notice\">This program is large, so the page is cut: "
        + shown
        + ". <code>lang dump STAGE</code> prints a whole stage.</p>";
  }

  private String row(List<Column> columns, boolean isBackEnd) {
    return columns.stream()
        .filter(column -> column.kind().isBackEnd() == isBackEnd)
        .map(this::column)
        .collect(joining());
  }

  private String column(Column column) {
    ShownLines content = column.content();
    String kind = column.kind().name().toLowerCase(Locale.ROOT);
    String state = content == null ? " unchanged folded" : content.isCut() ? " cut" : "";
    String label =
        content == null ? "changed nothing" : column.kind() == Column.Kind.FLAT ? "flat tree" : "";
    return """
        <section class="column %s">
        <h2><button aria-expanded="%s">%s <small>%s</small></button></h2>
        <p class="about">%s</p>
        %s</section>
        """
        .formatted(
            kind + state,
            content != null,
            column.title(),
            label,
            Html.escape(column.summary()),
            content == null ? "" : code(column, content.lines));
  }

  private String code(Column column, List<Line> lines) {
    StringBuilder html = new StringBuilder("<p class=\"matches\"></p>\n");
    html.append("<div class=\"code\" tabindex=\"0\" role=\"group\" aria-label=\"")
        .append(column.title())
        .append("\">\n");
    int offset = 0;
    for (Line line : lines) {
      html.append("<div>").append(line.indentation());
      for (Piece piece : line.pieces()) {
        if (column.kind() == Column.Kind.SOURCE) {
          write(piece, stages.names.at(offset), stages.names.usesOf(offset), html);
        } else {
          write(piece, stages.names.heldBy(piece.span()), List.of(), html);
        }
        offset += piece.text().codePointCount(0, piece.text().length());
      }
      html.append("</div>\n");
      offset++;
    }
    return html.append("</div>\n").toString();
  }

  private void write(Piece piece, @Nullable Span name, List<Span> uses, StringBuilder html) {
    html.append("<span class=\"").append(piece.category().name().toLowerCase(Locale.ROOT));
    if (prefix.isOfSource(piece.span())) {
      html.append("\" data-at=\"").append(range(piece.span()));
    }
    if (name != null) {
      html.append("\" data-name=\"").append(range(name));
    }
    if (!uses.isEmpty()) {
      html.append("\" data-uses=\"").append(uses.stream().map(Page::range).collect(joining(" ")));
    }
    html.append("\">").append(Html.escape(piece.text())).append("</span>");
  }

  private static String range(Span span) {
    return span.start() + "-" + span.end();
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
