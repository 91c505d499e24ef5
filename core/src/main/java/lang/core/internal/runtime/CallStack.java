package lang.core.internal.runtime;

import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import org.jspecify.annotations.Nullable;

/** The program's own calls at the moment of an error, innermost first. */
public final class CallStack {
  public static final String TOO_DEEP = "max recursion level reached";
  public static final String TOO_DEEP_HELP = "check that the recursion has a case that ends it";

  /** Stands for a stack that was not captured. */
  public static final CallStack NONE = new CallStack();

  private static final int MOST_WALKED = 20_000;
  private static final int MOST_SHOWN = 16;
  private static final int LONGEST_CYCLE = 8;

  private final List<Site> sites = new ArrayList<>();
  private boolean complete = true;

  private CallStack() {}

  public static CallStack capture() {
    CallStack stack = new CallStack();
    List<StackFrame> frames =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(all -> all.limit(MOST_WALKED).toList());
    stack.complete = frames.size() < MOST_WALKED;
    for (StackFrame frame : frames) {
      if (frame.getDeclaringClass().getClassLoader() instanceof ProgramLoader loader) {
        Site site =
            loader
                .sitesOf(frame.getClassName(), frame.getMethodName())
                .get(frame.getByteCodeIndex());
        if (site != null && site.isInSource()) {
          stack.sites.add(site);
        }
      }
    }
    return stack;
  }

  /** The stack of an error that the JVM raised, which tells lines but no offsets. */
  public static CallStack of(Throwable error, Collection<ProgramLoader> loaders) {
    Map<String, ProgramLoader> byName = new HashMap<>();
    loaders.forEach(loader -> byName.put(loader.getName(), loader));
    CallStack stack = new CallStack();
    stack.complete = !(error instanceof StackOverflowError);
    for (StackTraceElement frame : error.getStackTrace()) {
      ProgramLoader loader = byName.get(frame.getClassLoaderName());
      if (loader != null) {
        loader.sitesOf(frame.getClassName(), frame.getMethodName()).values().stream()
            .filter(site -> site.isInSource() && site.classFileLine() == frame.getLineNumber())
            .min(Comparator.comparing(site -> site.builtin() != null))
            .ifPresent(stack.sites::add);
      }
    }
    return stack;
  }

  /** The built-in that the innermost call went to, if it went to one. */
  public @Nullable String builtin() {
    return sites.isEmpty() ? null : sites.get(0).builtin();
  }

  /** An error at the innermost call, with a note for each call; repeats are folded. */
  public Diagnostic diagnostic(String message) {
    Diagnostic error = Diagnostic.error(sites.isEmpty() ? null : sites.get(0).span(), message);
    List<String> calls =
        sites.stream()
            .map(
                site ->
                    (site.function().isEmpty() ? "from the top level" : "in " + site.function())
                        + " at "
                        + site.span())
            .toList();
    if (sites.size() == 1 && sites.get(0).function().isEmpty()) {
      return error;
    }
    int index = 0;
    while (index < calls.size() && error.notes().size() < MOST_SHOWN) {
      int period = period(calls, index);
      int end = index + period;
      while (end < calls.size() && calls.get(end).equals(calls.get(end - period))) {
        end++;
      }
      calls.subList(index, index + period).forEach(error::note);
      int repeats = (end - index) / period - 1;
      if (end == calls.size() && !complete) {
        return error.note("... and so on, many more times");
      }
      if (repeats > 0) {
        error.note(
            "... "
                + (period == 1 ? "this call repeats " : "these " + period + " calls repeat ")
                + Words.count(repeats, "more time"));
      }
      index += period * (repeats + 1);
    }
    return index < calls.size() || !complete ? error.note("... and more calls") : error;
  }

  /** The length of the shortest run of calls at {@code start} that comes again at once, or 1. */
  private static int period(List<String> calls, int start) {
    for (int length = 1; length <= LONGEST_CYCLE && start + 2 * length <= calls.size(); length++) {
      if (calls
          .subList(start, start + length)
          .equals(calls.subList(start + length, start + 2 * length))) {
        return length;
      }
    }
    return 1;
  }
}
