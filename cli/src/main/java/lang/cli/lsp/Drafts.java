package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.PluginFault;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.project.Project;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.DeepStacks;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Holds the newest {@link Draft} of each open document, and the one thread on which the server
 * analyses and answers. Edits are taken as fast as they come; work for a text that has since been
 * replaced, or that was cancelled, is skipped. The drafts stand in for their files in the {@link
 * Project}, so a document sees the unsaved edits of those that it needs.
 */
final class Drafts {
  /** An analysis cannot be stopped, so it first waits this long for the next edit of a burst. */
  private static final long DEBOUNCE_NANOS = 20_000_000;

  /** Only the analysing thread may ask it anything. */
  final Project project;

  private final DiagnosticsPublisher publisher;
  private final Map<String, Draft> newest = new ConcurrentHashMap<>();
  private final ExecutorService analyser =
      Executors.newSingleThreadExecutor(task -> DeepStacks.newDeepThread("analyser", task));

  /** By URI, the draft that the project has pinned. */
  private final Map<String, Draft> pinned = new HashMap<>();

  Drafts(Dialects dialects, Host host, DiagnosticsPublisher publisher) {
    this.project =
        new Project(dialects, host, CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE));
    this.publisher = publisher;
  }

  @Nullable Draft get(String uri) {
    return newest.get(uri);
  }

  /**
   * Makes the draft its document's newest. Unless a newer one comes first, its diagnostics are
   * published, and then those of any other document that have changed with it.
   */
  void put(Draft draft) {
    newest.put(draft.uri, draft);
    long due = System.nanoTime() + DEBOUNCE_NANOS;
    analyser.execute(
        () -> {
          // A replaced draft was due before its successor, so waiting for it delays no analysis.
          LockSupport.parkNanos(due - System.nanoTime());
          if (!isReplaced(draft)) {
            publish(draft, true);
            publishOthers(() -> isReplaced(draft));
          }
        });
  }

  void remove(String uri) {
    newest.remove(uri);
    analyser.execute(
        () -> {
          Draft closed = pinned.remove(uri);
          if (closed != null) {
            project.graph().unpin(requireNonNull(closed.source));
          }
          publisher.close(uri);
          publishOthers(() -> false);
        });
  }

  /** Takes note that files have changed on disk. */
  void refresh() {
    analyser.execute(
        () -> {
          project.graph().refresh();
          publishOthers(() -> false);
        });
  }

  /** Answers about the document as it is now; null if it is not open. */
  <T> CompletableFuture<T> ask(
      TextDocumentIdentifier id, Function<Document, @Nullable T> question) {
    Draft draft = newest.get(id.getUri());
    return later(
        () -> {
          if (draft != null && draft.source == null && isReplaced(draft)) {
            throw new ResponseErrorException(
                new ResponseError(
                    ResponseErrorCode.ContentModified, "the document has changed", null));
          }
          Document document = draft == null ? null : analyse(draft);
          return document == null ? null : question.apply(document);
        });
  }

  /** A future that is cancelled before its turn does not run its work. */
  <T> CompletableFuture<T> later(Supplier<@Nullable T> work) {
    return CompletableFuture.supplyAsync(work, analyser);
  }

  /** The open documents. Like the methods below, it is for the analysing thread. */
  List<Document> open() {
    return newest.values().stream()
        .flatMap(draft -> Stream.ofNullable(unlessFaulty(() -> analyse(draft))))
        .toList();
  }

  /** Answers about the document as it would be with this text inserted. */
  <T> @Nullable T supposing(
      Document document, int offset, String inserted, Function<SourceFile, @Nullable T> question) {
    Source own = document.source();
    Source trial =
        Source.of(
            own.name(),
            own.path(),
            own.text(0, offset) + inserted + own.text(offset, own.length()));
    try {
      project.graph().pin(trial);
      return question.apply(
          project.check(trial, document.analysis().dialect().id(), List.of()).main());
    } finally {
      project.graph().pin(own);
    }
  }

  /** The same text, with the analysis that the project has of it now. */
  Document upToDate(Document document) {
    return new Document(
        document.uri(),
        document.text(),
        project.check(document.source(), document.analysis().dialect().id(), List.of()));
  }

  /** The editor knows an open file by the URI that it gave. */
  PositionMapper coordinatesOf(Source source) {
    return pinned.values().stream()
        .filter(draft -> draft.source == source)
        .map(draft -> new PositionMapper(draft.uri, source, draft.text.startsWith("\uFEFF")))
        .findFirst()
        .orElseGet(() -> PositionMapper.ofSaved(source));
  }

  /** A plug-in that fails on one text must not end the server. */
  static <T> @Nullable T unlessFaulty(Supplier<@Nullable T> analysis) {
    try {
      return analysis.get();
    } catch (RuntimeException | LinkageError fault) {
      System.err.print(new Renderer(false).render(Outcome.of(fault).errors()));
      return null;
    }
  }

  /** Whether its document has been edited or closed since. */
  private boolean isReplaced(Draft draft) {
    return newest.get(draft.uri) != draft;
  }

  /** Null if no dialect is known for the document. */
  private @Nullable Document analyse(Draft draft) {
    for (Draft other : newest.values()) {
      if (!other.uri.equals(draft.uri)) {
        pin(other);
      }
    }
    Source source = pin(draft);
    Dialects dialects = project.dialects();
    return draft.isProgram(dialects)
        ? new Document(
            draft.uri, draft.text, project.check(source, draft.dialectId(dialects), List.of()))
        : null;
  }

  private Source pin(Draft draft) {
    if (draft.source == null) {
      Path path = Draft.pathOf(draft.uri);
      draft.source =
          Source.of(
              path == null ? draft.uri : Launch.nameOf(path.normalize(), project.host()),
              path,
              draft.text);
    }
    if (pinned.put(draft.uri, draft) != draft) {
      project.graph().pin(draft.source);
    }
    return draft.source;
  }

  /** An edit that comes meanwhile will get to the rest, so {@code isOvertaken} ends the round. */
  private void publishOthers(BooleanSupplier isOvertaken) {
    for (Draft draft : newest.values()) {
      // A draft that has not had its turn is about to publish for itself.
      if (!isOvertaken.getAsBoolean() && publisher.knows(draft.uri) && draft.source != null) {
        publish(draft, false);
      }
    }
    if (!isOvertaken.getAsBoolean()) {
      publisher.publishNeeded(open());
    }
  }

  private void publish(Draft draft, boolean wasEdited) {
    Document document =
        unlessFaulty(
            () -> {
              try {
                return analyse(draft);
              } catch (PluginFault fault) {
                publisher.publishFault(draft, fault.error, wasEdited);
                return null;
              }
            });
    if (document != null && !isReplaced(draft)) {
      publisher.publish(document, draft.version, wasEdited);
    }
  }
}
