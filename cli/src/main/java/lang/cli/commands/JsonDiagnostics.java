package lang.cli.commands;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Source;
import lang.core.source.Span;

/**
 * Writes diagnostics as JSON, for tools that read {@code lang check --format json}. Lines and
 * columns count code points from 1, and a range's end is exclusive.
 */
final class JsonDiagnostics {
  private JsonDiagnostics() {}

  static String write(List<Diagnostic> diagnostics) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartArray();
      for (Diagnostic diagnostic : diagnostics) {
        write(json, diagnostic, requireNonNull(diagnostic.span()));
      }
      json.writeEndArray();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, Diagnostic diagnostic, Span span)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("file", span.source().name());
    json.writeObjectFieldStart("range");
    position(json, "start", span.source(), span.start());
    position(json, "end", span.source(), span.end());
    json.writeEndObject();
    json.writeStringField("severity", diagnostic.severity().word());
    json.writeStringField("message", diagnostic.message());
    json.writeStringField("help", String.join("\n", diagnostic.helps()));
    json.writeEndObject();
  }

  private static void position(JsonGenerator json, String name, Source source, int offset)
      throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("line", source.lineOf(offset));
    json.writeNumberField("column", source.columnOf(offset));
    json.writeEndObject();
  }
}
