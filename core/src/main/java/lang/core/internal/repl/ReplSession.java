package lang.core.internal.repl;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import lang.core.Dialect;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.WithFiles;
import lang.core.runtime.Cell;
import lang.core.runtime.Host;
import lang.core.runtime.Input;
import lang.core.runtime.Output;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;

/** A REPL without its terminal: entries go in, and their values come out. */
public final class ReplSession {
  private final Session session;
  private final Map<String, Symbol> globals = new LinkedHashMap<>();
  private final Map<String, Symbol> offered = new LinkedHashMap<>();
  private int entries;

  public ReplSession(Dialect dialect, Host host) {
    session =
        new Session(
            dialect,
            host.with(Host.Trait.CANCELLABLE).with(Host.Trait.PROMPT),
            Source.of("<repl>", ""));
  }

  public Session session() {
    return session;
  }

  /** The names that entries have defined. */
  public Map<String, Symbol> definitions() {
    Map<String, Symbol> defined = new TreeMap<>(offered);
    globals.forEach(
        (name, symbol) -> {
          if (Cell.isSet(requireNonNull(symbol.variable().cell()))) {
            defined.put(name, symbol);
          }
        });

    return defined;
  }

  public Analysis analyse(Source source) {
    return Analysis.of(session.dialect(), source, session.context().host(), globals, offered);
  }

  /** Runs files in their own dialects, and offers their definitions to later entries. */
  public Outcome receive(WithFiles withFiles) {
    return session.perform(
        () -> {
          offered.putAll(withFiles.run(session));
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
    return session.perform(
        () -> {
          Analysis analysis = analyse(source);
          Output out = session.context().out();
          long printed = out.bytesWritten();
          Object value = session.runEntry(analysis.unit(), analysis.compile(), globals);
          // The nil that a printing built-in yields would only be noise below its output.
          boolean isNews = value != Nil.NONE && (value != Nil.NIL || out.bytesWritten() == printed);
          out.endLine();
          if (isNews) {
            out.println(session.dialect().presentation().show(value));
          }
          return value;
        });
  }

  /** Forgets all definitions and services. The streams stay, with what they have read ahead. */
  public void reset() {
    globals.clear();
    offered.clear();
    session.context().closeServices(null);
  }
}
