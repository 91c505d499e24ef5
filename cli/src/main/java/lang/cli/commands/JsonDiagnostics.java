package lang.cli.commands;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.report.Json;
import lang.core.source.Span;

/** Writes diagnostics as JSON, for tools that read {@code lang check --format json}. */
final class JsonDiagnostics {
  private JsonDiagnostics() {}

  static String write(List<Diagnostic> diagnostics) {
    return Json.document(
        json -> {
          json.writeStartArray();
          for (Diagnostic diagnostic : diagnostics) {
            write(json, diagnostic, requireNonNull(diagnostic.span()));
          }
          json.writeEndArray();
        });
  }

  private static void write(JsonGenerator json, Diagnostic diagnostic, Span span)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("file", span.source().name());
    Json.range(json, span);
    json.writeStringField("severity", diagnostic.severity().word());
    json.writeStringField("message", diagnostic.message());
    json.writeStringField("help", String.join("\n", diagnostic.helps()));
    json.writeEndObject();
  }
}
