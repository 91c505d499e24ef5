package lang.core.script;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import lang.core.Dialect;
import lang.core.internal.compiler.Limits;
import lang.core.internal.script.Engine;
import lang.core.value.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * The script engine of a dialect. Extend it with a public constructor that takes nothing, and list
 * that class as a {@link ScriptEngineFactory} service.
 *
 * <p>Interrupting the thread that waits in an engine cancels the program.
 */
public abstract class DialectEngineFactory implements ScriptEngineFactory {
  /** Bind this name to {@code false} to deny programs all files. */
  public static final String FILES = "lang.files";

  /** Bind this name to {@code false} to deny programs the environment. */
  public static final String ENVIRONMENT = "lang.environment";

  private final Dialect dialect;
  private final String printTemplate;

  /** {@code printTemplate} is a statement that prints a string, with {@code %s} for its literal. */
  protected DialectEngineFactory(Dialect dialect, String printTemplate) {
    this.dialect = dialect;
    this.printTemplate = printTemplate;
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return Engine.of(this, dialect, Limits.USUAL);
  }

  @Override
  public String getEngineName() {
    // The JDK's manager keeps only one factory of each name.
    return "lang " + dialect.name();
  }

  @Override
  public String getEngineVersion() {
    return Objects.requireNonNullElse(
        Dialect.class.getPackage().getImplementationVersion(), "unreleased");
  }

  @Override
  public String getLanguageName() {
    return dialect.name();
  }

  @Override
  public String getLanguageVersion() {
    return getEngineVersion();
  }

  @Override
  public List<String> getNames() {
    return List.of(dialect.id(), dialect.name());
  }

  @Override
  public List<String> getExtensions() {
    return dialect.extensions().stream().map(extension -> extension.substring(1)).toList();
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-" + dialect.id());
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return switch (requireNonNull(key)) {
      case ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
      case ScriptEngine.LANGUAGE -> getLanguageName();
      case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
      case ScriptEngine.NAME -> dialect.id();
      default -> null;
    };
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return object + "." + method + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public String getOutputStatement(String text) {
    return printTemplate.replace("%s", Quoting.SOURCE.quote(text));
  }

  @Override
  public String getProgram(String... statements) {
    return String.join("\n", statements);
  }

  /** A program for {@link #getProgram} in a language whose statements need an {@code end}. */
  protected static String terminated(String end, String... statements) {
    return Arrays.stream(statements)
        .map(String::strip)
        .map(text -> text.isEmpty() || text.endsWith(end) ? text : text + end)
        .collect(Collectors.joining("\n"));
  }
}
