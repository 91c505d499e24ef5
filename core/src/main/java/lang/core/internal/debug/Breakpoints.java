package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import lang.core.internal.frontend.ImportMap;

/**
 * The breakpoints of a {@link Debugger}, which its client adds and removes. Each change arms the
 * {@link StepSite}s that they are on, so that running code tests only a flag. A file that is loaded
 * later has its sites armed then.
 */
public final class Breakpoints {
  private final Map<Path, NavigableMap<Integer, List<StepSite>>> sites = new LinkedHashMap<>();
  private final List<Breakpoint> all = new ArrayList<>();
  private final LongSupplier clock;
  private int made;

  Breakpoints(LongSupplier clock) {
    this.clock = clock;
  }

  public synchronized Breakpoint add(Breakpoint.Request request) {
    Breakpoint breakpoint = new Breakpoint(made + 1, request, clock.getAsLong());
    made++;
    all.add(breakpoint);
    sites.keySet().forEach(this::arm);
    return breakpoint;
  }

  /** Tells whether there were any to remove. */
  public synchronized boolean removeIf(Predicate<Breakpoint> unwanted) {
    boolean removed = all.removeIf(unwanted);
    sites.keySet().forEach(this::arm);
    return removed;
  }

  public synchronized List<Breakpoint> all() {
    return List.copyOf(all);
  }

  /** The first line that the target stands for, in the files that have been loaded. */
  public synchronized Optional<Breakpoint.Line> placeOf(Breakpoint.Target target) {
    return sites.keySet().stream()
        .flatMap(
            file ->
                sitesOf(target, file).stream().map(site -> new Breakpoint.Line(file, site.line)))
        .findFirst();
  }

  /** The same, also in files that have not run yet. If there is none, it throws the reason. */
  public Breakpoint.Line placeOf(Breakpoint.Target target, BreakpointAnalyser preview) {
    return placeOf(target).orElseGet(() -> preview.placeOf(target));
  }

  synchronized void register(Path path, List<StepSite> own) {
    Path file = ImportMap.identity(path);
    NavigableMap<Integer, List<StepSite>> lines =
        sites.computeIfAbsent(file, first -> new TreeMap<>());
    for (StepSite site : own) {
      if (site.role != StepSite.Role.CALL) {
        lines.computeIfAbsent(site.line, line -> new ArrayList<>()).add(site);
      }
    }
    arm(file);
  }

  /** Makes every breakpoint count and log from now on, because time begins anew. */
  synchronized void countFromStart() {
    for (Breakpoint breakpoint : all) {
      breakpoint.setAt = 0;
      breakpoint.loggedAt = 0;
    }
  }

  /** Prepares for another run, which compiles the files again and counts the hits again. */
  synchronized void restart() {
    sites.clear();
    all.forEach(breakpoint -> breakpoint.hits = 0);
  }

  private List<StepSite> sitesOf(Breakpoint.Target target, Path file) {
    NavigableMap<Integer, List<StepSite>> lines = requireNonNull(sites.get(file));
    if (target instanceof Breakpoint.Line line) {
      Map.Entry<Integer, List<StepSite>> next = lines.ceilingEntry(line.line());
      return line.file().equals(file) && line.line() > 0 && next != null
          ? next.getValue()
          : List.of();
    }
    return lines.values().stream()
        .flatMap(List::stream)
        .filter(
            site ->
                site.role == StepSite.Role.FIRST_STEP
                    && site.region.functionDepth > 0
                    && ((Breakpoint.Function) target).matches(site.function.name()))
        .toList();
  }

  private void arm(Path file) {
    Map<StepSite, List<Breakpoint>> bySite = new HashMap<>();
    for (Breakpoint breakpoint : all) {
      for (StepSite site : sitesOf(breakpoint.request.target(), file)) {
        bySite.computeIfAbsent(site, first -> new ArrayList<>()).add(breakpoint);
      }
    }
    for (List<StepSite> line : requireNonNull(sites.get(file)).values()) {
      for (StepSite site : line) {
        site.breakpoints = List.copyOf(bySite.getOrDefault(site, List.of()));
        site.isArmed = !site.breakpoints.isEmpty();
      }
    }
  }
}
