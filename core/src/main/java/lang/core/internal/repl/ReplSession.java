package lang.core.internal.repl;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.runtime.Input;
import lang.core.runtime.Output;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;

/**
 * The state of one REPL: a {@link Session} whose globals last from entry to entry. It runs the
 * entries that the {@link Prompt} gives it and prints their values, and tells a reader whether an
 * entry needs another line.
 */
public final class ReplSession {
  private final Session session;
  private final MapNamespace globals = MapNamespace.ofEntries();
  private int entries;

  public ReplSession(Dialect dialect, Host host, CompileOptions options) {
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

  public boolean isUnfinished(String text) {
    String entry =
        text.stripLeading().startsWith(":time")
            ? text.stripLeading().substring(":time".length())
            : text;
    return !entry.stripLeading().startsWith(":") && analyse(Source.of("", entry)).isUnfinished();
  }

  /** Reads lines from the program's input until they make an entry; "" at its end. */
  public String readEntry() {
    Input input = session.context().input();
    StringBuilder entry = new StringBuilder();
    String line;
    do {
      line = input.readLine(Long.MAX_VALUE);
      entry.append(line);
    } while (!line.isEmpty()
        && (isUnfinished(entry.toString())
            || (line.strip().endsWith("}") && input.continuesWith("else"))));
    return entry.toString();
  }

  public Outcome enter(String text) {
    return enter(Source.of("<entry " + ++entries + ">", text.stripTrailing()));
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
