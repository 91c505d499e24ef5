package lang.cli.lsp;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.internal.report.Renderer;
import lang.core.runtime.Host;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Holds the newest {@link Draft} of each open document, and the one thread on which the server
 * analyses and answers. Edits are taken as fast as they come; work for a text that has since been
 * replaced, or that was cancelled, is skipped.
 */
final class Drafts {
  /** An analysis cannot be stopped, so it first waits this long for the next edit of a burst. */
  private static final long DEBOUNCE_NANOS = 20_000_000;

  final Dialects dialects;
  final Host host;
  private final Map<String, Draft> newest = new ConcurrentHashMap<>();
  private final ExecutorService analyser = Executors.newSingleThreadExecutor();

  Drafts(Dialects dialects, Host host) {
    this.dialects = dialects;
    this.host = host;
  }

  @Nullable Draft get(String uri) {
    return newest.get(uri);
  }

  Collection<Draft> all() {
    return newest.values();
  }

  /**
   * Makes the draft its document's newest, and calls back with its analysis unless a newer one
   * comes first.
   */
  void put(Draft draft, Consumer<Document> whenAnalysed) {
    newest.put(draft.uri, draft);
    long due = System.nanoTime() + DEBOUNCE_NANOS;
    analyser.execute(
        () -> {
          // A replaced draft was due before its successor, so waiting for it delays no analysis.
          LockSupport.parkNanos(due - System.nanoTime());
          if (isReplaced(draft)) {
            return;
          }
          Document document = analyseOrSkip(draft);
          if (document != null && !isReplaced(draft)) {
            whenAnalysed.accept(document);
          }
        });
  }

  /** Whether its document has been edited or closed since. */
  private boolean isReplaced(Draft draft) {
    return newest.get(draft.uri) != draft;
  }

  void remove(String uri, Runnable afterwards) {
    newest.remove(uri);
    analyser.execute(afterwards);
  }

  /** Answers about the document as it is now; null if it is not open. */
  <T> CompletableFuture<T> ask(
      TextDocumentIdentifier id, Function<Document, @Nullable T> question) {
    Draft draft = newest.get(id.getUri());
    return later(
        () -> {
          if (draft != null && draft.analysed == null && isReplaced(draft)) {
            throw new ResponseErrorException(
                new ResponseError(
                    ResponseErrorCode.ContentModified, "the document has changed", null));
          }
          Document document = draft == null ? null : draft.analyse(dialects, host);
          return document == null ? null : question.apply(document);
        });
  }

  /** A future that is cancelled before its turn does not run its work. */
  <T> CompletableFuture<T> later(Supplier<@Nullable T> work) {
    return CompletableFuture.supplyAsync(work, analyser);
  }

  /** A plug-in that fails on one text must not end the server. */
  @Nullable Document analyseOrSkip(Draft draft) {
    try {
      return draft.analyse(dialects, host);
    } catch (RuntimeException | LinkageError fault) {
      System.err.print(new Renderer(false).render(Outcome.of(fault).errors()));
      return null;
    }
  }
}
