package lang.core.internal.repl;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.editing.Indentation;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.runtime.Input;
import lang.core.runtime.Output;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * The state of one REPL: a {@link Session} whose globals last from entry to entry. It runs the
 * entries that the {@link Prompt} gives it and prints their values, and tells a reader whether an
 * entry needs another line.
 */
public final class ReplSession {
  private static final Pattern COMMAND_WORD = Pattern.compile("(help|exit|quit)(\\(\\))?;?");

  /** The start of a line that goes on a call: it is indented, or a number or a string. */
  private static final Pattern ARGUMENT_LINE = Pattern.compile("[ \\t\\d\"]");

  private final Session session;
  private final MapNamespace globals = MapNamespace.ofEntries();
  private final @Nullable Syntax syntax;
  private int entries;

  public ReplSession(Dialect dialect, Host host, CompileOptions options) {
    syntax = syntaxOf(dialect);
    session =
        new Session(
            dialect,
            options.with(CompileOptions.Feature.CANCELLABLE),
            globals,
            new HostBuilder(host).with(Host.Trait.PROMPT).build(),
            Source.of("<repl>", ""));
  }

  public Session session() {
    return session;
  }

  /** The names that entries have defined. */
  public Map<String, Symbol> definitions() {
    Map<String, Symbol> defined = new TreeMap<>(globals.imports());
    defined.putAll(globals.definitions());
    return defined;
  }

  public Analysis analyse(Source source) {
    return session.analyse(source);
  }

  /** Runs files in their own dialects, and offers their definitions to later entries. */
  public Outcome receive(WithFiles withFiles) {
    return perform(
        () -> {
          globals.importing(withFiles.run(session));
          return Nil.NONE;
        });
  }

  /**
   * Whether the entry is only a word such as {@code exit}, which is a command at other prompts, and
   * which the user has not defined.
   */
  boolean isCommandWord(String entry) {
    Matcher word = COMMAND_WORD.matcher(entry.strip());
    return word.matches() && !definitions().containsKey(word.group(1));
  }

  /**
   * Why Enter at a terminal is to begin another line, if it is. An indented block ends at an empty
   * one.
   */
  public Optional<String> continuationHint(String text) {
    if (isCommandWord(text)) {
      return Optional.empty();
    }
    boolean endsInEmptyLine = text.substring(text.lastIndexOf('\n') + 1).isBlank();
    return unfinishedReason(text)
        .or(
            () ->
                !endsInEmptyLine && endsInBlock(text)
                    ? Optional.of("an empty line ends the block")
                    : Optional.empty());
  }

  /** Reads lines from the program's input until they make an entry; "" at its end. */
  public String readEntry() {
    Input input = session.context().input();
    StringBuilder entry = new StringBuilder();
    String line;
    do {
      line = input.readLine(Long.MAX_VALUE);
      entry.append(line);
    } while (!line.isEmpty() && goesOn(entry.toString(), line, input));
    return entry.toString();
  }

  /**
   * An entry that could end here goes on if the next line of code is indented under it, or is a
   * further clause.
   */
  private boolean goesOn(String entry, String lastLine, Input input) {
    if (unfinishedReason(entry).isPresent()) {
      // Where `exit` is a function, its argument may stand on the next line.
      return !isCommandWord(entry) || ARGUMENT_LINE.matcher(input.upcoming(false)).lookingAt();
    }
    // Only a block is worth a wait, since whoever writes to the pipe may be waiting for an answer.
    boolean isInBlock = endsInBlock(entry);
    for (String next : input.upcoming(isInBlock && !lastLine.isBlank()).lines().toList()) {
      Lexeme first = codeIn(next).findFirst().orElse(null);
      if (first != null) {
        return (isInBlock && first.span().start() > 0)
            || (first.category() == Lexeme.Category.KEYWORD && isClause(next, entry));
      }
    }
    return false;
  }

  /** A clause, such as an {@code else}, does not parse alone, but does after its statement. */
  private boolean isClause(String line, String entry) {
    return isMalformed(line) && !isMalformed(entry + line);
  }

  private boolean isMalformed(String text) {
    Analysis analysis = analyse(Source.of("", text));
    return analysis.hasSyntaxErrors() && !analysis.isUnfinished();
  }

  /** What the text lacks, if more lines could mend it. */
  private Optional<String> unfinishedReason(String text) {
    String entry =
        text.stripLeading().startsWith(":time")
            ? text.stripLeading().substring(":time".length()).stripLeading()
            : text;
    if (entry.stripLeading().startsWith(":")) {
      return Optional.empty();
    }
    Analysis analysis = analyse(Source.of("", entry));
    return analysis.isUnfinished() ? Optional.of(hint(analysis.errors().get(0))) : Optional.empty();
  }

  /**
   * An error with a fix is more likely a slip than an entry that is to go on, so its help shows.
   */
  private static String hint(Diagnostic error) {
    return error.message() + (error.fix() == null ? "" : "; " + String.join("; ", error.helps()));
  }

  private boolean endsInBlock(String text) {
    if (syntax == null || !syntax.hasSignificantIndentation()) {
      return false;
    }
    List<Indentation.Line> lines =
        new Indentation(syntax.lexemes(Source.of("", text)), syntax.closers()).lines;
    return !lines.isEmpty() && lines.get(lines.size() - 1).depth() > 0;
  }

  private Stream<Lexeme> codeIn(String line) {
    return syntax == null
        ? Stream.of()
        : syntax.lexemes(Source.of("", line)).stream()
            .filter(
                token ->
                    token.category() != Lexeme.Category.COMMENT && !token.span().text().isBlank());
  }

  /** A dialect can run entries without telling the tools of its tokens. */
  private static @Nullable Syntax syntaxOf(Dialect dialect) {
    try {
      return dialect.syntax();
    } catch (UsageError | UnsupportedOperationException untold) {
      return null;
    }
  }

  /** The text as the source of the next entry. */
  public Source numbered(String text) {
    return Source.of("<entry " + ++entries + ">", text.stripTrailing());
  }

  /** Runs the source, and prints its value. */
  public Outcome enter(Source source) {
    return perform(
        () -> {
          Output out = session.context().out();
          long printed = out.bytesWritten();
          Object value = session.execute(source);
          // The nil that a printing built-in yields would only be noise below its output.
          boolean isWorthPrinting =
              value != Nil.NONE && (value != Nil.NIL || out.bytesWritten() == printed);
          out.endLine();
          if (isWorthPrinting) {
            out.println(session.dialect().presentation().show(value));
          }
          return value;
        });
  }

  /** Forgets all definitions and services. The streams stay, with what they have read ahead. */
  public void reset() {
    globals.clear();
    session.close(new Outcome.Finished(Nil.NONE));
  }

  /** An earlier entry may have been cancelled, which must not stop this one. */
  private Outcome perform(Supplier<Object> work) {
    session.token().reset();
    return session.runAndWait(work);
  }
}
