package lang.core.internal.editing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.frontend.CrossReferences;
import lang.core.source.Source;
import lang.core.source.Span;

/**
 * Finds the chains among calls that have no brackets. In a chain each call is the last argument of
 * the one before, which is how a list or an object is written. Its calls line up, and so does its
 * end, where other arguments are indented:
 *
 * <pre>
 * + base                 +
 * # "x" 1                  * a b
 * # "y" 2                  * c d
 * {}
 * </pre>
 */
final class CallChains {
  private final Source source;
  private final Map<Span, CrossReferences.Call> calls = new HashMap<>();

  /** The calls that line up with their last argument. */
  private final Set<Span> links = new HashSet<>();

  CallChains(Source source, List<CrossReferences.Call> all) {
    this.source = source;
    all.forEach(call -> calls.put(call.span(), call));
    all.stream().filter(this::breaksBeforeLast).forEach(this::link);
  }

  /** Where the part of the call ends whose lines are indented. */
  int indentedEnd(CrossReferences.Call call) {
    return (links.contains(call.span()) ? argument(call, -2) : call.span()).end();
  }

  /**
   * The call is a link if it ends in an empty list or hash, or in a call of the same function. A
   * call of another function joins it only if that breaks its line in the same way: {@code f 1}
   * above {@code g 2 3} is just a call that did not fit on its line.
   */
  private void link(CrossReferences.Call call) {
    Span last = argument(call, -1);
    CrossReferences.Call next = calls.get(last);
    boolean goesOn = next != null && breaksBeforeLast(next);
    boolean isChain =
        next == null
            ? isCompact(call) && (last.text().equals("[]") || last.text().equals("{}"))
            : next.callee().text().equals(call.callee().text())
                || (goesOn && isCompact(call) && isCompact(next));
    if (isChain) {
      links.add(call.span());
    }
    if (isChain && goesOn) {
      links.add(last);
    }
  }

  private boolean breaksBeforeLast(CrossReferences.Call call) {
    return call.arguments().size() > 1 && beginsLine(argument(call, -1), argument(call, -2));
  }

  /**
   * Whether no argument but the last begins a line. Otherwise the arguments are laid out as
   * siblings, and the last must stay with them.
   */
  private boolean isCompact(CrossReferences.Call call) {
    Span previous = call.callee();
    for (Span argument : call.arguments().subList(0, call.arguments().size() - 1)) {
      if (beginsLine(argument, previous)) {
        return false;
      }
      previous = argument;
    }
    return true;
  }

  private boolean beginsLine(Span part, Span previous) {
    return part.line() > source.lineOf(previous.end());
  }

  private static Span argument(CrossReferences.Call call, int fromEnd) {
    return call.arguments().get(call.arguments().size() + fromEnd);
  }
}
