package lang.cli.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lang.core.diagnostic.Words;
import lang.core.ir.Operation;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex.Occurrence;
import lang.core.syntax.Lexeme;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Answers about the name under the cursor. */
final class Navigation {
  private final Document document;
  private final int offset;
  private final @Nullable Occurrence here;

  Navigation(Document document, Position position) {
    this.document = document;
    this.offset = document.offset(position);
    // Where two names meet, the cursor is on the one that it stands before.
    this.here =
        document.index().occurrences().stream()
            .filter(found -> found.span().touches(offset))
            .min(Comparator.comparing(found -> found.span().end() == offset))
            .orElse(null);
  }

  @Nullable Hover hover() {
    List<String> parts = new ArrayList<>();
    if (here != null) {
      Operation builtin = here.symbol().meaning(Operation.class);
      parts.add("```\n" + here.symbol().describe() + "\n```");
      parts.add(builtin == null ? "" : builtin.help());
    }
    int anchor = here == null ? offset : here.span().start();
    document.index().explanations().stream()
        .filter(note -> note.span().start() <= anchor && anchor < note.span().end())
        .forEach(note -> parts.add(note.text().get()));
    parts.removeIf(String::isEmpty);
    return parts.isEmpty()
        ? null
        : new Hover(new MarkupContent(MarkupKind.MARKDOWN, String.join("\n\n", parts)));
  }

  List<Location> definitions() {
    Range top = new Range(new Position(0, 0), new Position(0, 0));
    Stream<Location> files =
        document.index().links().stream()
            .filter(link -> link.span().touches(offset))
            .flatMap(link -> link.target().get().stream())
            .map(file -> new Location(file.normalize().toUri().toString(), top));
    return Stream.concat(
            files,
            namesakes().filter(Occurrence::declares).map(found -> document.location(found.span())))
        .toList();
  }

  List<Location> references(boolean withDeclarations) {
    return namesakes()
        .filter(found -> withDeclarations || !found.declares())
        .map(found -> document.location(found.span()))
        .distinct()
        .toList();
  }

  WorkspaceEdit rename(String name) {
    if (here == null || here.symbol().declaration() == null) {
      throw refusal("only a name that this file declares can be renamed");
    }
    List<Lexeme> tokens = document.analysis().dialect().grammar().lexemes(Source.of("", name));
    if (tokens.size() != 1
        || tokens.get(0).category() != Lexeme.Category.NAME
        || !tokens.get(0).span().text().equals(name)) {
      throw refusal(
          Words.quote(name) + " is not a name in " + document.analysis().dialect().name());
    }
    if (namesakes().anyMatch(found -> !found.span().text().equals(found.symbol().name()))) {
      throw refusal("an operator stands for this name");
    }
    if (meets(here.symbol(), name)) {
      throw refusal(Words.quote(name) + " already means something where this name is visible");
    }
    return new WorkspaceEdit(
        Map.of(
            document.uri(),
            references(true).stream().map(place -> new TextEdit(place.getRange(), name)).toList()));
  }

  /** Whether the symbol, if it had this name, could hide another or be hidden by one. */
  private boolean meets(Symbol symbol, String name) {
    Predicate<Symbol> renamed = other -> other == symbol;
    Predicate<Symbol> rival = other -> other != symbol && other.name().equals(name);
    return isUsedWithin(renamed, rival) || isUsedWithin(rival, renamed);
  }

  private boolean isUsedWithin(Predicate<Symbol> used, Predicate<Symbol> visible) {
    List<Span> extents =
        document.index().visibilities().stream()
            .filter(range -> visible.test(range.symbol()))
            .map(range -> range.extent())
            .toList();
    return document.index().occurrences().stream()
        .anyMatch(
            found ->
                used.test(found.symbol())
                    && extents.stream().anyMatch(extent -> extent.touches(found.span().start())));
  }

  private Stream<Occurrence> namesakes() {
    Symbol symbol = here == null ? null : here.symbol();
    return document.index().occurrences().stream()
        .filter(found -> found.symbol() == symbol)
        .sorted(Comparator.comparingInt(found -> found.span().start()));
  }

  private static ResponseErrorException refusal(String reason) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
  }
}
