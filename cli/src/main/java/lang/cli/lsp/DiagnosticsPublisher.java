package lang.cli.lsp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.project.CheckedProgram;
import lang.core.source.Source;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.services.LanguageClient;

/**
 * Sends the editor those diagnostics that it does not have yet: all of each open document's, and
 * the errors of the other files that those need. Only the analysing thread uses it.
 */
final class DiagnosticsPublisher {
  private final Supplier<LanguageClient> client;
  private final Supplier<Abilities> abilities;

  /** By URI, what was last sent for each open document, and for each other file that had errors. */
  private final Map<String, List<Diagnostic>> ofOpen = new HashMap<>();

  private final Map<String, List<Diagnostic>> ofNeeded = new HashMap<>();

  DiagnosticsPublisher(Supplier<LanguageClient> client, Supplier<Abilities> abilities) {
    this.client = client;
    this.abilities = abilities;
  }

  /** Whether the document has had diagnostics since it was opened. */
  boolean knows(String uri) {
    return ofOpen.containsKey(uri);
  }

  /** An edit is always answered, and any other document only if its diagnostics have changed. */
  void publish(Document document, int version, boolean wasEdited) {
    publish(document.uri(), document.diagnostics(abilities.get()), version, wasEdited);
  }

  private void publish(String uri, List<Diagnostic> found, int version, boolean wasEdited) {
    ofNeeded.remove(uri);
    if (!found.equals(ofOpen.put(uri, found)) || wasEdited) {
      client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, found, version));
    }
  }

  /** Shows at the top of a document why it could not be analysed. */
  void publishFault(Draft draft, lang.core.diagnostic.Diagnostic fault, boolean wasEdited) {
    Diagnostic shown =
        new Diagnostic(
            new Range(new Position(0, 0), new Position(0, 0)),
            fault.message() + "\n" + String.join("\n", fault.notes()));
    shown.setSeverity(DiagnosticSeverity.Error);
    publish(draft.uri, List.of(shown), draft.version, wasEdited);
  }

  void close(String uri) {
    ofOpen.remove(uri);
    send(uri, List.of());
  }

  void publishNeeded(List<Document> open) {
    Set<Source> ownTexts = open.stream().map(Document::source).collect(Collectors.toSet());
    Map<String, List<Diagnostic>> broken = new HashMap<>();
    for (SourceFile file : CheckedProgram.filesOf(open.stream().map(Document::program).toList())) {
      if (file.analysis().unit().hasErrors() && !ownTexts.contains(file.source())) {
        PositionMapper places = PositionMapper.ofSaved(file.source());
        broken.put(
            places.uri(),
            file.analysis().errors().stream()
                .map(error -> places.diagnostic(error, file.analysis().dialect(), abilities.get()))
                .toList());
      }
    }
    ofNeeded.keySet().stream()
        .filter(uri -> !broken.containsKey(uri))
        .forEach(uri -> send(uri, List.of()));
    ofNeeded.keySet().retainAll(broken.keySet());
    broken.forEach(
        (uri, errors) -> {
          if (!errors.equals(ofNeeded.put(uri, errors))) {
            send(uri, errors);
          }
        });
  }

  private void send(String uri, List<Diagnostic> diagnostics) {
    client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics));
  }
}
