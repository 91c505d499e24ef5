package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.Host;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The files that sources {@linkplain lang.core.Unit#need need}, each with its analysis. A dialect
 * adds the edges as it translates. {@code lang check}, the language server and {@code lang package}
 * read the graph, and a run has one for the imports of its plug-in.
 *
 * <p>It is incremental in the manner of rustc's queries. An analysis is kept for as long as its
 * text is the same and each file that it needs gives the same answers. That is verified on demand,
 * once in each <em>revision</em>. An edit starts a new revision only if it changes an answer that
 * some file has had (early cut-off), so most edits cost one analysis, however large the graph.
 *
 * <p>A tool uses its graph from one thread. The threads of a run share theirs, under its monitor.
 */
public final class SourceGraph {
  /** Files in a cycle could change each other's answers for ever. Then the last round's stand. */
  private static final int MOST_ROUNDS = 8;

  /** Unwinds the analyses that are nested too deeply. Each is begun again once its need is met. */
  private static final class Postponed extends Error {
    private static final long serialVersionUID = 1;

    Postponed() {
      super(null, null, false, false);
    }
  }

  final Host host;
  final CompileOptions options;
  final LinkBudget linking;

  /** By real path, or by name for a text that has no file. */
  private final Map<Object, FileText> texts = new HashMap<>();

  /** Whether any text has been pinned. A run has none, and spares itself the look-ups. */
  private boolean hasPins;

  /** The files that wait for each other, the innermost first. */
  private final Deque<SourceFile> underWay = new ArrayDeque<>();

  /** How many of those have been postponed, and so take no room on Java's stack. */
  private int postponed;

  private int revision;

  /** A graph for a tool, or for a session in which code may have run. It links no files. */
  public SourceGraph(Host host, CompileOptions options) {
    this(host, options, 0);
  }

  SourceGraph(Host host, CompileOptions options, int linkedFiles) {
    this.host = host;
    this.options = options;
    this.linking = new LinkBudget(linkedFiles, options.limits().caches.linkedCharacters());
  }

  /** Makes the source its file's text in place of what is on disk, as for an unsaved document. */
  public void pin(Source source) {
    hasPins = true;
    FileText text = textOf(source);
    if (text.pinned() == source) {
      return;
    }
    Path path = source.path();
    if (text.pinned() == null
        && path != null
        && !(text.hasBeenRead() && Files.isRegularFile(path))) {
      // A search that failed may find it now.
      refresh();
    }
    text.pin(source);
    for (SourceFile file : List.copyOf(text.analyses)) {
      if (file.isNeeded()) {
        update(file, source);
      }
    }
  }

  /** Lets the source's file be read from disk again. */
  public void unpin(Source source) {
    textOf(source).pin(null);
    if (source.path() == null) {
      texts.remove(source.name());
    }
    refresh();
  }

  /** Starts a new revision, since any file may have changed on disk. */
  public void refresh() {
    revision++;
  }

  /** A graph with the same pinned texts and no analyses, in which to try an edit. */
  public SourceGraph fork() {
    SourceGraph fork = new SourceGraph(host, options);
    texts.values().stream().flatMap(text -> Stream.ofNullable(text.pinned())).forEach(fork::pin);
    return fork;
  }

  /** The present text of a file. */
  public Source read(Path file) throws IOException {
    return textOf(file).read();
  }

  /**
   * The source as a program of this dialect, with the names of these {@code --with} files. If the
   * graph has a text for its file already, that one is analysed.
   */
  public SourceFile program(Source source, Dialect dialect, List<SourceFile> withFiles) {
    return root(source, dialect, withFiles, null);
  }

  /** The same, for a file that runs as a part of a program, though no source names it. */
  public SourceFile part(Source source, Dialect dialect, Source program) {
    return root(source, dialect, List.of(), program);
  }

  private SourceFile root(
      Source source, Dialect dialect, List<SourceFile> withFiles, @Nullable Source program) {
    FileText text = textOf(source);
    if (!text.hasBeenRead()) {
      text.pin(source);
    }
    SourceFile file = fileOf(text, dialect, !withFiles.isEmpty());
    file.setWithFiles(withFiles);
    if (program != null) {
      file.neededBy(program);
    }
    try {
      update(file, text.read());
    } catch (IOException gone) {
      update(file, source);
    }
    return file;
  }

  SourceFile needed(FileText text, Dialect dialect, Source program) throws IOException {
    SourceFile file = fileOf(text, dialect, false);
    file.neededBy(program);
    update(file, text.read());
    if (file.isUnderWay() && file.shownEarly == null) {
      file.shownEarly = file.exports();
    }
    return file;
  }

  @Nullable Path locate(Source from, String name, SearchPath path) {
    return options
        .importMap()
        .locate(host, from, name, path, file -> file.isFile() || (hasPins && isUnsaved(file)));
  }

  FileText textOf(Path file) {
    Path real = ImportMap.identity(file);
    FileText known = texts.get(real);
    if (known != null) {
      return known;
    }
    // After a link to a folder, dropping `..` would lead to another file.
    Path plain = file.toAbsolutePath().normalize();
    Path path = ImportMap.identity(plain).equals(real) ? plain : real;
    FileText text = new FileText(Launch.nameOf(path, host), path);
    texts.put(real, text);
    return text;
  }

  private FileText textOf(Source source) {
    Path path = source.path();
    return path != null
        ? textOf(path)
        : texts.computeIfAbsent(source.name(), name -> new FileText(source.name(), null));
  }

  private boolean isUnsaved(File file) {
    try {
      FileText text = texts.get(ImportMap.identity(file.toPath()));
      return text != null && text.pinned() != null;
    } catch (InvalidPathException noName) {
      return false;
    }
  }

  private static SourceFile fileOf(FileText text, Dialect dialect, boolean hasWithFiles) {
    for (SourceFile file : text.analyses) {
      if (file.dialect == dialect && file.hasWithFiles == hasWithFiles) {
        return file;
      }
    }
    SourceFile file = new SourceFile(text, dialect, hasWithFiles);
    text.analyses.add(file);
    return file;
  }

  /**
   * Brings the file up to date with this text. Its analysis calls this again for each that it
   * needs.
   */
  private void update(SourceFile file, Source source) {
    if (underWay.isEmpty()) {
      // A round may start a new revision, as when a cycle has seen unfinished exports.
      for (int round = 0; round < MOST_ROUNDS && !isUpToDate(file, source); round++) {
        begin(file, source);
        finishAll();
      }
    } else if (!file.isUnderWay() && !isUpToDate(file, source)) {
      begin(file, source);
      if (underWay.size() - postponed > options.limits().caches.nestedAnalyses()) {
        throw new Postponed();
      }
      finishInnermost();
    }
  }

  private boolean isUpToDate(SourceFile file, Source source) {
    return file.verifiedAt == revision && file.isAnalysisOf(source);
  }

  private void begin(SourceFile file, Source source) {
    file.awaited = source;
    file.shownEarly = null;
    underWay.push(file);
  }

  /** Works through a chain of any length, in stretches that fit on the stack. */
  private void finishAll() {
    try {
      while (!underWay.isEmpty()) {
        postponed = underWay.size() - 1;
        try {
          finishInnermost();
        } catch (Postponed deep) {
          // The file that was too deep is now the innermost.
        }
      }
    } finally {
      // Only a fault of a plug-in leaves any.
      underWay.forEach(abandoned -> abandoned.awaited = null);
      underWay.clear();
    }
  }

  /**
   * Verifies the innermost file, or else analyses it. Others may have used its earlier answers: in
   * this revision before an edit, or just now through a cycle. If those were wrong, a new revision
   * makes them ask again.
   *
   * <pre>
   * a: import y from b     round 1: a begins, b is analysed and sees no x yet, a ends and has an x
   *    x = 1               round 2: b's answer for x no longer holds, so b is analysed again
   * b: import x from a
   *    y = 2
   * </pre>
   */
  private void finishInnermost() {
    SourceFile file = underWay.element();
    Source source = requireNonNull(file.awaited);
    int began = revision;
    if (!file.isAnalysisOf(source) || !file.needs().stillHold()) {
      // Files that were verified in this revision have relied on the earlier answers.
      Exports relied = file.verifiedAt == began ? file.lastExports() : null;
      file.analyse(source, this);
      if (Stream.of(relied, file.shownEarly)
          .anyMatch(seen -> seen != null && !seen.agreesWith(file.exports(), file.asked))) {
        refresh();
      }
    }
    file.verifiedAt = began;
    file.awaited = null;
    underWay.pop();
  }
}
