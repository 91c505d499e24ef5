package lang.core.internal.debug;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import lang.core.internal.engine.Steps;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.UsageError;

/**
 * The breakpoints of a {@link Debugger}, which its client adds and removes. Each change arms the
 * {@link StepSite}s on their lines, so that running code tests only a flag. A file that is loaded
 * later has its sites armed then.
 */
public final class Breakpoints {
  private final Map<Path, NavigableMap<Integer, List<StepSite>>> sites = new HashMap<>();
  private final List<Breakpoint> all = new ArrayList<>();
  private int made;

  public synchronized Breakpoint add(Path file, int line, String condition) {
    Breakpoint breakpoint = new Breakpoint(++made, ImportMap.identity(file), line, condition);
    all.add(breakpoint);
    arm(breakpoint.file());
    return breakpoint;
  }

  /** Tells whether there were any to remove. */
  public synchronized boolean removeIf(Predicate<Breakpoint> unwanted) {
    boolean removed = all.removeIf(unwanted);
    sites.keySet().forEach(this::arm);
    return removed;
  }

  /** The first line with code, from {@code line} on, of a file that need not have run yet. */
  public int lineFor(Path file, int line, BreakpointAnalyser preview) {
    Integer found =
        linesOf(ImportMap.identity(file))
            .orElseGet(() -> Steps.lines(preview.analyse(file)))
            .ceiling(line);
    if (found == null || line < 1) {
      throw new UsageError("there is no code on or after line " + line, null);
    }
    return found;
  }

  synchronized void register(Path file, List<StepSite> own) {
    NavigableMap<Integer, List<StepSite>> lines =
        sites.computeIfAbsent(ImportMap.identity(file), first -> new TreeMap<>());
    own.forEach(site -> lines.computeIfAbsent(site.line, line -> new ArrayList<>()).add(site));
    arm(ImportMap.identity(file));
  }

  private synchronized Optional<NavigableSet<Integer>> linesOf(Path file) {
    return Optional.ofNullable(sites.get(file)).map(NavigableMap::navigableKeySet);
  }

  private void arm(Path file) {
    NavigableMap<Integer, List<StepSite>> lines =
        sites.getOrDefault(file, Collections.emptyNavigableMap());
    Map<Integer, List<Breakpoint>> byLine = new HashMap<>();
    for (Breakpoint breakpoint : all) {
      if (breakpoint.file().equals(file) && breakpoint.line() > 0) {
        byLine
            .computeIfAbsent(lines.ceilingKey(breakpoint.line()), line -> new ArrayList<>())
            .add(breakpoint);
      }
    }
    lines.forEach(
        (line, onLine) ->
            onLine.forEach(
                site -> {
                  site.breakpoints = byLine.getOrDefault(line, List.of());
                  site.isArmed = !site.breakpoints.isEmpty();
                }));
  }
}
