package lang.core.internal.stages;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.report.IrPrinter;
import lang.core.internal.report.Json;
import lang.core.internal.report.RecordReflection;
import lang.core.internal.runtime.DeepStacks;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Writes a program's tokens or its syntax tree for tools, as {@code lang dump --format json}. */
public final class JsonDump {
  private final JsonGenerator json;
  private final IdentityHashMap<Object, Span> extents;

  private JsonDump(JsonGenerator json, IdentityHashMap<Object, Span> extents) {
    this.json = json;
    this.extents = extents;
  }

  public static String tokens(Analysis analysis) {
    return Json.document(
        json -> {
          json.writeStartArray();
          for (Lexeme token : analysis.dialect().syntax().lexemes(analysis.source())) {
            json.writeStartObject();
            json.writeStringField("category", token.category().name().toLowerCase(Locale.ROOT));
            json.writeStringField("text", token.span().text());
            Json.range(json, token.span());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  /** Any static errors are thrown. */
  public static String ast(Analysis analysis) {
    Object tree = Dump.tree("ast", analysis);
    return DeepStacks.compile(
        analysis.source().length(),
        () -> {
          IdentityHashMap<Object, Span> extents =
              new SyntaxMap(
                      tree, analysis.dialect().syntax(), SourcePrefix.whole(analysis.source()))
                  .extents;
          return Json.document(json -> new JsonDump(json, extents).write(tree));
        });
  }

  private void write(@Nullable Object value) throws IOException {
    if (value == null || value == Nil.NIL) {
      json.writeNull();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item);
      }
      json.writeEndArray();
    } else if (value instanceof Name name) {
      json.writeStartObject();
      json.writeStringField("name", name.text());
      Json.range(json, name.span());
      json.writeEndObject();
    } else if (RecordReflection.isNode(value)) {
      node(value);
    } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(IrPrinter.constant(value));
    }
  }

  private void node(Object node) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", node.getClass().getSimpleName());
    Span extent = extents.get(node);
    if (extent != null) {
      Json.range(json, extent);
    }
    json.writeObjectFieldStart("fields");
    for (Map.Entry<String, @Nullable Object> component : RecordReflection.of(node).entrySet()) {
      if (!RecordReflection.isPlace(component.getValue())) {
        json.writeFieldName(component.getKey());
        write(component.getValue());
      }
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
