package lang.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import lang.core.Dependency;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Dialects;
import lang.core.ir.Ir;
import lang.core.ir.Program;
import lang.core.source.Name;
import lang.core.source.SearchPath;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.core.syntax.Grammar;
import lang.core.syntax.Lexeme;

/**
 * A plug-in for the tests, with MLang's syntax. {@code use(lib, a, b)} imports names from {@code
 * lib.mod}, and {@code a = ...} declares one. A program means the columns of its tokens, so no
 * formatter may move them.
 */
public final class Modules extends Dialect {
  public Modules() {
    super("modules", "Modules", ".mod");
  }

  /** Writes the plug-in's jar, and yields the start of a command that has it. */
  static String installIn(Workspace here) {
    return installIn(here, Modules.class);
  }

  /** The same for any dialect of this package that is one class. */
  static String installIn(Workspace here, Class<?> dialect) {
    String file = dialect.getSimpleName() + ".class";
    here.write("jar/META-INF/services/lang.core.Dialect", dialect.getName());
    try (InputStream code = dialect.getResourceAsStream(file)) {
      Files.copy(
          code, Files.createDirectories(here.folder().resolve("jar/lang/cli")).resolve(file));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    here.output("\"$JAVA_HOME/bin/jar\" cf modules.jar -C jar .");
    return "LANG_PLUGINS=modules.jar lang ";
  }

  @Override
  public Grammar<?, ?> grammar() {
    return Dialects.onClassPath().get("mlang").grammar();
  }

  @Override
  protected Library builtins() {
    return Library.of();
  }

  @Override
  public Translation translate(Unit unit) {
    grammar().parse(unit);
    Scopes scopes = new Scopes(unit);
    List<Span> tokens = grammar().lexemes(unit.source()).stream().map(Lexeme::span).toList();
    Dependency file = null;
    for (int i = 0; i < tokens.size(); i++) {
      Name name = new Name(tokens.get(i).text(), tokens.get(i));
      if (name.text().equals("use") && i + 2 < tokens.size()) {
        i += 2;
        file =
            unit.need(
                tokens.get(i), tokens.get(i).text(), SearchPath.beside(unit.source(), ".mod"));
        file.reportIfMissing(Diagnostic.Severity.ERROR);
      } else if (!grammar().isName(name.text())) {
        file = name.text().equals(")") ? null : file;
      } else if (file != null && file.find(name) != null) {
        scopes.declare(name, file.find(name));
      } else if (i + 1 < tokens.size() && tokens.get(i + 1).text().equals("=")) {
        scopes.declare(name, Symbol.Kind.VARIABLE, null);
      } else if (file != null || scopes.resolve(name) == null) {
        unit.error(name.span(), "no " + name.text());
      }
    }
    return Translation.of(
        tokens.stream().map(Span::column).toList(),
        () -> new Program(Ir.NIL, Program.TailCalls.ALL));
  }
}
