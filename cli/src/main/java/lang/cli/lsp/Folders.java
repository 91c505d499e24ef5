package lang.cli.lsp;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import lang.core.source.Source;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/**
 * The server's handler of the {@code workspace/} messages. It indexes what the programs in the
 * workspace's folders declare and load, so that symbol search and references also reach files that
 * are not open.
 */
final class Folders implements WorkspaceService {
  private static final int MOST_FILES = 5000;
  private static final int MOST_SYMBOLS = 1000;
  private static final Set<String> SKIPPED = Set.of("node_modules", "target");

  private record Load(Location place, Path target) {}

  /** All that is kept of a file. {@code stamp} tells whether it has changed. */
  private record Summary(String stamp, List<WorkspaceSymbol> symbols, List<Load> loads) {}

  private final Drafts drafts;
  private final Set<String> roots = ConcurrentHashMap.newKeySet();
  private final Map<File, Summary> saved = new HashMap<>();
  private Abilities abilities = Abilities.of(new InitializeParams());

  Folders(Drafts drafts) {
    this.drafts = drafts;
  }

  @SuppressWarnings("deprecation") // Older clients name their one folder so.
  void begin(InitializeParams params) {
    abilities = Abilities.of(params);
    Stream.ofNullable(params.getWorkspaceFolders())
        .flatMap(List::stream)
        .forEach(folder -> roots.add(folder.getUri()));
    Optional.ofNullable(params.getRootUri()).filter(root -> roots.isEmpty()).ifPresent(roots::add);
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    params.getEvent().getRemoved().forEach(folder -> roots.remove(folder.getUri()));
    params.getEvent().getAdded().forEach(folder -> roots.add(folder.getUri()));
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {}

  @Override
  @SuppressWarnings("deprecation") // The protocol's answer still has the older form as a choice.
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return drafts.later(
        () ->
            Either.forRight(
                summaries()
                    .flatMap(file -> file.symbols().stream())
                    .filter(symbol -> matches(params.getQuery(), symbol.getName()))
                    .limit(MOST_SYMBOLS)
                    .toList()));
  }

  List<Location> loadersOf(Path file) {
    return summaries()
        .flatMap(summary -> summary.loads().stream())
        .filter(load -> isSameFile(load.target(), file))
        .map(Load::place)
        .toList();
  }

  private Stream<Summary> summaries() {
    Set<File> files = new TreeSet<>();
    roots.stream()
        .flatMap(root -> Stream.ofNullable(Draft.pathOf(root)))
        .forEach(root -> collect(root.toFile(), files));
    List<Draft> open = List.copyOf(drafts.all());
    open.stream()
        .flatMap(draft -> Stream.ofNullable(Draft.pathOf(draft.uri)))
        .forEach(path -> files.remove(path.toFile()));
    saved.keySet().retainAll(files);
    return Stream.concat(
        open.stream().map(draft -> summarise(draft, "")), files.stream().map(this::read));
  }

  private void collect(File folder, Set<File> files) {
    for (File child : requireNonNullElse(folder.listFiles(), new File[0])) {
      if (child.getName().startsWith(".") || files.size() >= MOST_FILES) {
        continue;
      }
      if (child.isDirectory()
          && !SKIPPED.contains(child.getName())
          && !Files.isSymbolicLink(child.toPath())) {
        collect(child, files);
      } else if (child.isFile() && !drafts.dialects.forFile(child.getName()).isEmpty()) {
        files.add(child);
      }
    }
  }

  private Summary read(File file) {
    String stamp = file.lastModified() + " " + file.length();
    return saved.compute(
        file,
        (same, known) -> {
          if (known != null && known.stamp().equals(stamp)) {
            return known;
          }
          try {
            return summarise(
                new Draft(
                    file.toPath().toUri().toString(), "", 0, Source.read("", file.toPath()).text()),
                stamp);
          } catch (IOException unreadable) {
            return new Summary(stamp, List.of(), List.of());
          }
        });
  }

  private Summary summarise(Draft draft, String stamp) {
    Document document = drafts.analyseOrSkip(draft);
    if (document == null) {
      return new Summary(stamp, List.of(), List.of());
    }
    return new Summary(
        stamp,
        Outline.flat(document, abilities),
        document.references().links().stream()
            .flatMap(
                link ->
                    link.target().get().stream()
                        .map(target -> new Load(document.location(link.span()), target)))
            .toList());
  }

  /** The letters of the query must be in the name, in their order. */
  private static boolean matches(String query, String name) {
    String folded = name.toLowerCase(Locale.ROOT);
    int at = -1;
    for (char letter : query.toLowerCase(Locale.ROOT).toCharArray()) {
      at = folded.indexOf(letter, at + 1);
      if (at < 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
