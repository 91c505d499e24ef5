package lang.cli.lsp;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Project;
import lang.core.source.Source;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/**
 * The server's handler of the {@code workspace/} messages. It lists the programs in the workspace's
 * folders, so that symbol search, references and rename also reach files that are not open.
 */
final class Folders implements WorkspaceService {
  private static final int MOST_FILES = 50_000;
  private static final int MOST_SYMBOLS = 1000;
  private static final Set<String> SKIPPED = Set.of("node_modules", "target");

  private final Drafts drafts;
  private final Set<String> roots = ConcurrentHashMap.newKeySet();

  /** The symbols of each text that a search has read. A file that changes gets a new source. */
  private final Map<Source, List<WorkspaceSymbol>> symbols = new HashMap<>();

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
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    drafts.refresh();
  }

  @Override
  @SuppressWarnings("deprecation") // The protocol's answer still has the older form as a choice.
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return drafts.later(
        () ->
            Either.forRight(
                allSymbols()
                    .filter(symbol -> matches(params.getQuery(), symbol.getName()))
                    .limit(MOST_SYMBOLS)
                    .toList()));
  }

  /** The programs that are open or in the folders, as they are now. */
  List<CheckedProgram> programs() {
    Project project = drafts.project;
    // Not every editor tells of changes on disk, and a rename must miss none.
    project.graph().refresh();
    List<CheckedProgram> programs = new ArrayList<>();
    List<Document> open = drafts.open();
    open.forEach(document -> programs.add(document.program()));
    for (Source source : saved(open)) {
      Optional.ofNullable(Drafts.unlessFaulty(() -> project.check(source, null, List.of())))
          .ifPresent(programs::add);
    }
    return programs;
  }

  private Stream<WorkspaceSymbol> allSymbols() {
    List<Document> open = drafts.open();
    Set<Source> saved = saved(open);
    symbols.keySet().retainAll(saved);
    return Stream.concat(
            open.stream()
                .map(
                    document ->
                        Outline.flat(document.analysis(), document.coordinates(), abilities)),
            saved.stream().map(source -> symbols.computeIfAbsent(source, this::symbolsOf)))
        .flatMap(List::stream);
  }

  /** An outline needs the parse tree, which the project keeps only of open documents. */
  private List<WorkspaceSymbol> symbolsOf(Source source) {
    Analysis parsed =
        Drafts.unlessFaulty(
            () ->
                drafts
                    .project
                    .check(source, null, List.of())
                    .main()
                    .analysis()
                    .again(source, CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE)));
    return parsed == null
        ? List.of()
        : Outline.flat(parsed, PositionMapper.ofSaved(source), abilities);
  }

  /** The readable programs in the folders, less those that are open. */
  private Set<Source> saved(List<Document> open) {
    Set<File> files = new TreeSet<>();
    roots.stream()
        .flatMap(root -> Stream.ofNullable(Draft.pathOf(root)))
        .forEach(root -> collect(root.toFile(), files));
    Set<Source> sources = new LinkedHashSet<>();
    for (File file : files) {
      try {
        sources.add(drafts.project.graph().read(file.toPath()));
      } catch (IOException unreadable) {
        // It has no symbols to find.
      }
    }
    open.forEach(document -> sources.remove(document.source()));
    return sources;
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
      } else if (child.isFile() && !drafts.project.dialects().forFile(child.getName()).isEmpty()) {
        files.add(child);
      }
    }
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
}
