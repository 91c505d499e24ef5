package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lang.core.internal.engine.Shebang;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Definition;
import lang.core.internal.project.ProjectRenaming;
import lang.core.runtime.Host;
import lang.core.source.Span;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/**
 * Answers the requests about the name under the cursor: definition, references and rename. It reads
 * the symbol indexes that the dialects' checkers filled, and the graph that joins them, and so
 * needs no code for any one dialect.
 */
final class Navigation {
  private final Document document;
  private final Drafts drafts;

  /** The programs to search for other uses of the name. */
  private final List<CheckedProgram> programs;

  private final int offset;
  private final @Nullable Occurrence here;

  Navigation(Document document, Position position, Drafts drafts, List<CheckedProgram> programs) {
    this.document = document;
    this.drafts = drafts;
    this.programs = programs;
    this.offset = document.offset(position);
    this.here = document.nameAt(offset);
  }

  /** Whether files that the document does not need could refer to what is under the cursor. */
  boolean concernsOtherFiles() {
    return here == null
        || linked().findAny().isPresent()
        || Definition.of(document.file(), here.symbol()).isExported()
        || Definition.byName(document.file(), here.symbol()).isExported();
  }

  List<Location> definitions() {
    Range top = new Range(new Position(0, 0), new Position(0, 0));
    List<Location> places = new ArrayList<>();
    linked().forEach(file -> places.add(new Location(file.normalize().toUri().toString(), top)));
    if (here != null) {
      List<Span> spans = Definition.of(document.file(), here.symbol()).declarations();
      // A name for a bundled function leads only as far as its own declaration.
      (spans.isEmpty() ? new Definition(document.file(), here.symbol()).declarations() : spans)
          .forEach(span -> places.add(location(span)));
    }
    return places;
  }

  /**
   * On a link they are the places that need its file, and away from any name those that need this
   * one.
   */
  List<Location> references(boolean withDeclarations) {
    Path file = linked().findFirst().orElse(here == null ? document.source().path() : null);
    Stream<Span> places;
    if (file != null) {
      places = linksTo(file);
    } else if (here == null) {
      places = Stream.empty();
    } else {
      places =
          Definition.of(document.file(), here.symbol())
              .references(CheckedProgram.filesOf(programs), withDeclarations)
              .stream();
    }
    return places.map(this::location).distinct().toList();
  }

  Range renameable() {
    refuseFor(renaming().obstacle());
    return document.range(requireNonNull(here).span());
  }

  WorkspaceEdit rename(String name) {
    ProjectRenaming renaming = renaming();
    refuseFor(renaming.obstacle(name));
    Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
    for (Span span : renaming.occurrences()) {
      Location place = location(span);
      edits
          .computeIfAbsent(place.getUri(), first -> new ArrayList<>())
          .add(new TextEdit(place.getRange(), name));
    }
    return new WorkspaceEdit(edits);
  }

  private ProjectRenaming renaming() {
    if (here == null) {
      throw Server.refusal("there is no name here");
    }
    return new ProjectRenaming(
        drafts.project, Definition.byName(document.file(), here.symbol()), programs);
  }

  private Stream<Span> linksTo(Path file) {
    Path wanted = ImportMap.identity(file);
    return CheckedProgram.filesOf(programs).stream()
        .flatMap(user -> user.analysis().references().links().stream())
        .filter(
            link -> link.target().get().map(ImportMap::identity).filter(wanted::equals).isPresent())
        .map(CrossReferences.Link::span);
  }

  private Stream<Path> linked() {
    Host host = drafts.project.host();
    return Stream.concat(
        document.references().links().stream()
            .filter(link -> link.span().touches(offset))
            .flatMap(link -> link.target().get().stream()),
        Shebang.withFiles(document.source(), List.of(), host).stream()
            .filter(entry -> requireNonNull(entry.place()).touches(offset))
            .map(entry -> host.directory().resolve(entry.operand()))
            .filter(Files::isRegularFile));
  }

  private Location location(Span span) {
    return drafts.coordinatesOf(span.source()).location(span);
  }

  private static void refuseFor(Optional<String> obstacle) {
    if (obstacle.isPresent()) {
      throw Server.refusal(obstacle.get());
    }
  }
}
