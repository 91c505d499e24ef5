package lang.core.internal.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.BiFunction;
import lang.core.Dependency;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.runtime.DeepStacks;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.UsageError;
import lang.core.source.Name;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.value.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * An edge of the {@link SourceGraph}. It is the {@link Dependency} that a dialect holds, and it
 * records what the dialect learnt through it, so that the graph can tell when that has changed.
 */
public final class DependencyEdge implements Dependency {
  private static final int MOST_SHOWN_FOLDERS = 4;

  final Unit unit;
  private final DependencyEdges owner;
  private final Span place;
  private final String name;
  private final SearchPath path;

  /** The symbol that was given for each name that the dialect asked for; null if there was none. */
  private final Map<String, @Nullable Symbol> answers = new HashMap<>();

  private @Nullable Path found;
  private @Nullable SourceFile file;
  private @Nullable Source source;
  private Exports exports = Exports.UNKNOWN;
  private boolean hasFailed;
  private boolean allowsCycles;

  DependencyEdge(DependencyEdges owner, Unit unit, Span place, String name, SearchPath path) {
    this.owner = owner;
    this.unit = unit;
    this.place = place;
    this.name = name;
    this.path = path;
  }

  public Span place() {
    return place;
  }

  public String name() {
    return name;
  }

  /** The name's own place, where it is written without escapes. */
  public Span placeOfName() {
    String text = place.text();
    // An empty name lies between the quotes that end the place.
    int at = name.isEmpty() ? text.length() - 1 : text.lastIndexOf(name);
    if (at < 0) {
      return place;
    }
    int start = place.start() + text.codePointCount(0, at);
    return place.source().span(start, start + name.codePointCount(0, name.length()));
  }

  /** Whether the offset is in the name, and that is written as it is, without escapes. */
  public boolean isNameAt(int offset) {
    return placeOfName().touches(offset) && placeOfName().text().equals(name);
  }

  /** The needed file, unless it is missing or unreadable. */
  public @Nullable SourceFile file() {
    return file;
  }

  public boolean allowsCycles() {
    return allowsCycles;
  }

  /** The names that could be written here, and that begin with the folders of {@code typed}. */
  public SortedSet<String> namesLike(String typed) {
    return new FileNames(path, unit.host(), dialect()).inFolderOf(typed);
  }

  @Override
  public @Nullable Source source() {
    return source;
  }

  @Override
  public void reportIfMissing(Diagnostic.Severity severity) {
    if (found == null) {
      hasFailed = true;
      Diagnostic missing = new Diagnostic(severity, placeOfName(), cannotLoad("not found"));
      for (Path folder : path.folders().stream().limit(MOST_SHOWN_FOLDERS).toList()) {
        missing.note("tried " + unit.host().directory().resolve(folder).normalize());
      }
      unit.report(missing.help(new FileNames(path, unit.host(), dialect()).advice(name)));
    }
  }

  @Override
  public @Nullable Symbol find(Name wanted) {
    return answer(wanted.text(), wanted.span());
  }

  @Override
  public @Nullable Symbol value() {
    return answer(Exports.VALUE, null);
  }

  @Override
  public void allowCycles() {
    allowsCycles = true;
  }

  @Override
  public <T> @Nullable T link(BiFunction<Unit, Translation, T> lowering) {
    Analysis analysis = file == null || file.isUnderWay() ? null : file.analysis();
    if (analysis == null
        || analysis.unit().hasErrors()
        || !owner.graph.linking.take(analysis.source())) {
      return null;
    }
    // The files that lead here are being lowered too, on the same stack if they are all short.
    return DeepStacks.compile(
        owner.program().length() + owner.linkedLength(),
        () -> lowering.apply(analysis.unit(), analysis.checked()));
  }

  /** Whether the file was reported as missing or unreadable. */
  boolean hasFailed() {
    return hasFailed;
  }

  void resolve() {
    found = owner.graph.locate(unit.source(), name, path);
    unit.index().link(place, () -> Optional.ofNullable(found));
    if (found != null) {
      try {
        FileText text = owner.graph.textOf(found);
        source = text.read();
        file = owner.graph.needed(text, dialect(), owner.program());
        exports = file.exports();
      } catch (IOException unreadable) {
        hasFailed = true;
        source = null;
        unit.error(placeOfName(), cannotLoad(UsageError.reason(unreadable)));
      }
    }
  }

  boolean stillHolds() {
    Path present = owner.graph.locate(unit.source(), name, path);
    if (hasFailed || !Objects.equals(present, found)) {
      return false;
    }
    if (present == null || file == null) {
      return true;
    }
    try {
      // The same spelling may lead through a link that now points elsewhere.
      return owner.graph.needed(owner.graph.textOf(present), dialect(), owner.program()) == file
          && file.exports().agreesWith(exports, answers.keySet())
          // A translation that is to run may have kept the file's text.
          && (owner.isAnalysisOnly() || file.text.read() == source);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private @Nullable Symbol answer(String wanted, @Nullable Span at) {
    if (!answers.containsKey(wanted)) {
      Symbol model = exports.symbols().get(wanted);
      Symbol own =
          model != null
              ? new Symbol(
                  model.name(),
                  model.kind(),
                  at,
                  variable(model.name(), model.variable().type()),
                  model.meaning(Object.class))
              : exports.isComplete() || at == null
                  ? null
                  : new Symbol(wanted, Symbol.Kind.VARIABLE, at, variable(wanted, Type.REF), null);
      answers.put(wanted, own);
      if (file != null) {
        file.asked.add(wanted);
        if (own != null) {
          owner.noteImport(own, file, wanted);
        }
      }
    }
    return answers.get(wanted);
  }

  private Dialect dialect() {
    return unit.state().dialect;
  }

  private Var variable(String text, Type type) {
    return unit.isInteractive() ? Var.persistent(text, type) : new Var(text, type);
  }

  private String cannotLoad(String reason) {
    return "cannot load " + Quoting.SOURCE.quote(name) + ": " + reason;
  }
}
