package lang.core.internal.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.DependencyEdge;
import lang.core.internal.engine.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that need themselves, by a depth-first search. An edge back to a file on the
 * present path closes a cycle. The search keeps its own stack, since a chain may be very long.
 */
final class CycleFinder {
  private static final int MOST_NAMED = 12;

  /** A file on the present path, with the needs that are left and the one being followed. */
  private static final class Visit {
    final SourceFile file;
    final Iterator<DependencyEdge> rest;
    @Nullable DependencyEdge followed;
    boolean isReported;

    Visit(SourceFile file) {
      this.file = file;
      this.rest = file.needs().all().iterator();
    }
  }

  private final List<Visit> path = new ArrayList<>();
  private final Map<SourceFile, Integer> placesOnPath = new HashMap<>();
  private final Set<SourceFile> seen = new HashSet<>();
  private final Map<SourceFile, List<Diagnostic>> warnings = new HashMap<>();

  private CycleFinder() {}

  /** A warning for each cycle that the files lead to, in the first of its files that is reached. */
  static Map<SourceFile, List<Diagnostic>> among(Collection<SourceFile> files) {
    CycleFinder search = new CycleFinder();
    for (SourceFile file : files) {
      search.enter(file);
      while (!search.path.isEmpty()) {
        search.step();
      }
    }
    return search.warnings;
  }

  private void enter(SourceFile file) {
    if (seen.add(file)) {
      placesOnPath.put(file, path.size());
      path.add(new Visit(file));
    }
  }

  private void step() {
    Visit last = path.get(path.size() - 1);
    if (!last.rest.hasNext()) {
      placesOnPath.remove(path.remove(path.size() - 1).file);
      return;
    }
    DependencyEdge need = last.rest.next();
    SourceFile next = need.allowsCycles() ? null : need.file();
    last.followed = need;
    last.isReported = false;
    Integer start = placesOnPath.get(next);
    if (start != null) {
      report(path.subList(start, path.size()));
    } else if (next != null) {
      enter(next);
    }
  }

  private void report(List<Visit> cycle) {
    Visit first = cycle.get(0);
    if (first.isReported) {
      return;
    }
    first.isReported = true;
    List<String> names = new ArrayList<>();
    cycle.stream().limit(MOST_NAMED).forEach(visit -> names.add(visit.file.source().name()));
    if (cycle.size() > MOST_NAMED) {
      names.add("(" + (cycle.size() - MOST_NAMED) + " more)");
    }
    names.add(names.get(0));
    Diagnostic warning =
        new Diagnostic(
                Diagnostic.Severity.WARNING,
                requireNonNull(first.followed).placeOfName(),
                "a cycle of loads: " + String.join(" -> ", names))
            .help(
                cycle.size() == 1
                    ? "a file cannot load itself"
                    : "move what the files need of each other into another");
    warnings.computeIfAbsent(first.file, none -> new ArrayList<>()).add(warning);
  }
}
