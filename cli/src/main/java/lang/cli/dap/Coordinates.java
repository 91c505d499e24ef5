package lang.cli.dap;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import lang.core.diagnostic.Words;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.jspecify.annotations.Nullable;

/**
 * Converts places between the core's terms and a debug client's. The protocol lets each client
 * choose whether lines and columns count from 0 or 1, and whether files are paths or URIs.
 */
record Coordinates(int firstLine, int firstColumn, boolean usesUris) {
  static Coordinates of(InitializeRequestArguments client) {
    return new Coordinates(
        Objects.equals(client.getLinesStartAt1(), false) ? 0 : 1,
        Objects.equals(client.getColumnsStartAt1(), false) ? 0 : 1,
        "uri".equals(client.getPathFormat()));
  }

  int ownLine(int line) {
    return line + 1 - firstLine;
  }

  int clientLine(int line) {
    return line - 1 + firstLine;
  }

  /** Columns count UTF-16 units. */
  int clientColumn(Span span) {
    return span.source().text(span.source().line(span.line()).start(), span.start()).length()
        + firstColumn;
  }

  static Path path(String file) {
    try {
      return file.startsWith("file:") ? Path.of(URI.create(file)) : Path.of(file);
    } catch (IllegalArgumentException malformed) {
      throw new UsageError(Words.quote(file) + " is not a file's name", null);
    }
  }

  org.eclipse.lsp4j.debug.Source source(String name, @Nullable Path path) {
    org.eclipse.lsp4j.debug.Source source = new org.eclipse.lsp4j.debug.Source();
    source.setName(new File(name).getName());
    if (path != null) {
      Path whole = path.toAbsolutePath().normalize();
      source.setPath(usesUris ? whole.toUri().toString() : whole.toString());
    }
    return source;
  }
}
