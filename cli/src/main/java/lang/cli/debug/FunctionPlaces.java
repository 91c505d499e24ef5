package lang.cli.debug;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.internal.debug.Breakpoint;
import lang.core.internal.engine.Steps;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Program;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;

/**
 * Tells the {@link Profiler} which function of the source a sampled place is in. The compiled code
 * knows only that function's name, which several may share, as all unnamed ones do.
 */
final class FunctionPlaces {
  /** A place that calls something, in a function of this name. */
  private record CallSite(String function, Span span) {}

  /** A function, known by the earliest place in its body. */
  private record Function(String name, Span first, Syntax syntax) {}

  private final Map<CallSite, Function> owners = new HashMap<>();
  private final Map<CallSite, Profile.Place> places = new HashMap<>();
  private final Map<Source, List<Lexeme>> tokens = new HashMap<>();

  synchronized void add(Program program, Syntax syntax) {
    for (Expr.Lambda lambda : Steps.all(program.body(), Expr.Lambda.class)) {
      List<Span> spans = new ArrayList<>();
      Steps.ownCodeOf(lambda).forEach(expr -> addCallSpan(expr, spans));
      spans.sort(Comparator.comparingInt(Span::start));
      for (Span span : spans) {
        owners.put(
            new CallSite(lambda.name(), span), new Function(lambda.name(), spans.get(0), syntax));
      }
    }
  }

  synchronized Profile.Place of(Site site) {
    return places.computeIfAbsent(new CallSite(site.function(), site.span()), this::find);
  }

  /** A function is placed at the last mention of its name before its code, or else at that code. */
  private Profile.Place find(CallSite site) {
    Source source = site.span().source();
    Function owner = owners.get(site);
    if (site.function().isEmpty() || owner == null) {
      return new Profile.Place(
          site.function().isEmpty() ? "the top level" : site.function(), source.name(), 0, true);
    }
    String word = Breakpoint.Function.simpleName(owner.name());
    Optional<Span> name =
        tokens.computeIfAbsent(source, owner.syntax()::lexemes).stream()
            .takeWhile(token -> token.span().start() < owner.first().start())
            .filter(
                token ->
                    token.category() == Lexeme.Category.NAME && token.span().text().equals(word))
            .map(Lexeme::span)
            .reduce((earlier, later) -> later);
    Span place = name.orElse(owner.first());
    return new Profile.Place(
        owner.name(), source.name() + ":" + place.line(), owner.first().column(), name.isPresent());
  }

  private static void addCallSpan(Expr expr, List<Span> spans) {
    Span span =
        expr instanceof Expr.Invoke invoke
            ? invoke.span()
            : expr instanceof Expr.Call call ? call.span() : null;
    if (span != null && span.start() < span.end()) {
      spans.add(span);
    }
  }
}
