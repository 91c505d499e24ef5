package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import lang.core.diagnostic.Words;
import lang.core.internal.editing.Renaming;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.ir.Operation;
import lang.core.symbol.Symbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/**
 * Answers the requests about the name under the cursor: hover, definition, references and rename.
 * It reads the symbol index that the dialect's checker filled, and so needs no code for any one
 * dialect.
 */
final class Navigation {
  private final Document document;
  private final int offset;
  private final @Nullable Occurrence here;

  Navigation(Document document, Position position) {
    this.document = document;
    this.offset = document.offset(position);
    // Where two names meet, the cursor is on the one that it stands before.
    this.here =
        document.references().occurrences().stream()
            .filter(found -> found.span().touches(offset))
            .min(Comparator.comparing(found -> found.span().end() == offset))
            .orElse(null);
  }

  @Nullable Hover hover(boolean inMarkdown) {
    List<String> parts = new ArrayList<>();
    if (here != null) {
      Operation builtin = here.symbol().meaning(Operation.class);
      parts.add(inMarkdown ? fenced(here.symbol().describe()) : here.symbol().describe());
      parts.add(builtin == null ? "" : builtin.help());
    }
    int anchor = here == null ? offset : here.span().start();
    for (CrossReferences.Call call : document.references().calls()) {
      for (int i = 0;
          here != null && call.callee().equals(here.span()) && i < call.arguments().size();
          i++) {
        parts.add("argument " + (i + 1) + ": " + Words.quote(call.arguments().get(i).text()));
      }
    }
    document.references().explanations().stream()
        .filter(note -> note.span().start() <= anchor && anchor < note.span().end())
        .forEach(note -> parts.add(note.text().get()));
    parts.removeIf(String::isEmpty);
    return parts.isEmpty()
        ? null
        : new Hover(
            new MarkupContent(
                inMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT,
                String.join("\n\n", parts)));
  }

  List<Location> definitions() {
    Range top = new Range(new Position(0, 0), new Position(0, 0));
    Stream<Location> files =
        linked().map(file -> new Location(file.normalize().toUri().toString(), top));
    return Stream.concat(
            files,
            namesakes().filter(Occurrence::declares).map(found -> document.location(found.span())))
        .toList();
  }

  /**
   * On a link they are the places that load its file, and away from any name those that load this
   * one.
   */
  List<Location> references(boolean withDeclarations, Function<Path, List<Location>> loadersOf) {
    Path file = linked().findFirst().orElse(here == null ? document.source().path() : null);
    if (file != null) {
      return loadersOf.apply(file);
    }
    return namesakes()
        .filter(found -> withDeclarations || !found.declares())
        .map(found -> document.location(found.span()))
        .distinct()
        .toList();
  }

  Range renameable() {
    refuseFor(renaming().obstacle());
    return document.range(requireNonNull(here).span());
  }

  WorkspaceEdit rename(String name) {
    refuseFor(renaming().obstacle(name));
    return new WorkspaceEdit(
        Map.of(
            document.uri(),
            renaming().occurrences().stream()
                .map(place -> new TextEdit(document.range(place), name))
                .toList()));
  }

  private Renaming renaming() {
    if (here == null) {
      throw Server.refusal("there is no name here");
    }
    return new Renaming(document.analysis(), here.symbol());
  }

  private static void refuseFor(Optional<String> obstacle) {
    if (obstacle.isPresent()) {
      throw Server.refusal(obstacle.get());
    }
  }

  private Stream<Path> linked() {
    return document.references().links().stream()
        .filter(link -> link.span().touches(offset))
        .flatMap(link -> link.target().get().stream());
  }

  /** A name may be made of backquotes, so the fence is of more tildes than the code has. */
  private static String fenced(String code) {
    String fence = "~".repeat(3 + (int) code.chars().filter(mark -> mark == '~').count());
    return fence + "\n" + code + "\n" + fence;
  }

  private Stream<Occurrence> namesakes() {
    Symbol symbol = here == null ? null : here.symbol();
    return document.references().occurrences().stream()
        .filter(found -> found.symbol() == symbol)
        .sorted(Comparator.comparingInt(found -> found.span().start()));
  }
}
