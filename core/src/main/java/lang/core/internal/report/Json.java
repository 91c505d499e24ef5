package lang.core.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import lang.core.source.Source;
import lang.core.source.Span;

/**
 * What the JSON of {@code lang check} and {@code lang dump} have in common: the layout, and the
 * shape of a place. Lines and columns count code points from 1, and a range's end is exclusive.
 */
public final class Json {
  /** Writes one value. */
  public interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Past some depth the rest is on one line, where indentation would be most of the text. */
  private static final class Indenter extends DefaultIndenter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeIndentation(JsonGenerator json, int level) throws IOException {
      if (level <= Listing.DEEPEST) {
        super.writeIndentation(json, level);
      }
    }
  }

  private static final int REPLACEMENT = 0xFFFD;

  private Json() {}

  /** The content as an indented document, which may nest to any depth. */
  public static String document(Content content) {
    JsonFactory factory =
        JsonFactory.builder()
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
            .build();
    StringWriter text = new StringWriter();
    try (JsonGenerator json = factory.createGenerator(text)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new Indenter()));
      content.writeTo(json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return encodable(text.append('\n').toString());
  }

  /** A byte that was not UTF-8 is a lone surrogate, which an encoder would turn into {@code ?}. */
  private static String encodable(String text) {
    StringBuilder result = new StringBuilder(text.length());
    text.codePoints()
        .forEach(code -> result.appendCodePoint(Source.isUndecodable(code) ? REPLACEMENT : code));
    return result.toString();
  }

  /** Writes the field {@code range}. */
  public static void range(JsonGenerator json, Span span) throws IOException {
    json.writeObjectFieldStart("range");
    position(json, "start", span.source(), span.start());
    position(json, "end", span.source(), span.end());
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
