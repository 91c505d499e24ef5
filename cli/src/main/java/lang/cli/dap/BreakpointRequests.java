package lang.cli.dap;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lang.core.internal.debug.Breakpoint;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.internal.debug.Breakpoints;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.UsageError;
import org.eclipse.lsp4j.debug.FunctionBreakpoint;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.jspecify.annotations.Nullable;

/**
 * Answers the {@link Adapter}'s requests that set breakpoints. Each gives the whole list for one
 * file, or for all functions, and one that is in the list again keeps its number and its hits.
 */
final class BreakpointRequests {
  private final Breakpoints breakpoints;
  private final Supplier<Coordinates> coordinates;
  private final Supplier<BreakpointAnalyser> preview;

  /** Those that the client has been told have no place. One may find it when a file is loaded. */
  private final Set<Breakpoint> unverified = ConcurrentHashMap.newKeySet();

  BreakpointRequests(
      Breakpoints breakpoints,
      Supplier<Coordinates> coordinates,
      Supplier<BreakpointAnalyser> preview) {
    this.breakpoints = breakpoints;
    this.coordinates = coordinates;
    this.preview = preview;
  }

  SetBreakpointsResponse setLines(Path file, SourceBreakpoint @Nullable [] wanted) {
    List<Breakpoint.Request> requests = new ArrayList<>();
    for (SourceBreakpoint one : requireNonNullElse(wanted, new SourceBreakpoint[0])) {
      requests.add(
          new Breakpoint.Request(
              new Breakpoint.Line(file, coordinates.get().ownLine(one.getLine())),
              text(one.getCondition()),
              text(one.getHitCondition()),
              text(one.getLogMessage())));
    }
    Path real = ImportMap.identity(file);
    SetBreakpointsResponse response = new SetBreakpointsResponse();
    response.setBreakpoints(
        replace(
            target -> target instanceof Breakpoint.Line line && line.file().equals(real),
            requests));
    return response;
  }

  SetFunctionBreakpointsResponse setFunctions(FunctionBreakpoint @Nullable [] wanted) {
    List<Breakpoint.Request> requests = new ArrayList<>();
    for (FunctionBreakpoint one : requireNonNullElse(wanted, new FunctionBreakpoint[0])) {
      requests.add(
          new Breakpoint.Request(
              new Breakpoint.Function(text(one.getName()).strip()),
              text(one.getCondition()),
              text(one.getHitCondition()),
              ""));
    }
    SetFunctionBreakpointsResponse response = new SetFunctionBreakpointsResponse();
    response.setBreakpoints(replace(Breakpoint.Function.class::isInstance, requests));
    return response;
  }

  /** Those that had no place, and have one in the files that are loaded now. */
  List<org.eclipse.lsp4j.debug.Breakpoint> newlyVerified() {
    List<org.eclipse.lsp4j.debug.Breakpoint> found = new ArrayList<>();
    for (Breakpoint breakpoint : unverified) {
      breakpoints
          .placeOf(breakpoint.request.target())
          .ifPresent(place -> found.add(verified(breakpoint, place)));
    }
    return found;
  }

  private org.eclipse.lsp4j.debug.Breakpoint[] replace(
      Predicate<Breakpoint.Target> isReplaced, List<Breakpoint.Request> requests) {
    breakpoints.removeIf(
        old -> isReplaced.test(old.request.target()) && !requests.contains(old.request));
    unverified.retainAll(breakpoints.all());
    return requests.stream().map(this::set).toArray(org.eclipse.lsp4j.debug.Breakpoint[]::new);
  }

  private org.eclipse.lsp4j.debug.Breakpoint set(Breakpoint.Request request) {
    org.eclipse.lsp4j.debug.Breakpoint unplaced = new org.eclipse.lsp4j.debug.Breakpoint();
    try {
      Breakpoint breakpoint =
          breakpoints.all().stream()
              .filter(old -> old.request.equals(request))
              .findFirst()
              .orElseGet(() -> breakpoints.add(request));
      unplaced.setId(breakpoint.id);
      unverified.add(breakpoint);
      return verified(breakpoint, breakpoints.placeOf(request.target(), preview.get()));
    } catch (UsageError reason) {
      unplaced.setMessage(reason.getMessage());
      return unplaced;
    }
  }

  private org.eclipse.lsp4j.debug.Breakpoint verified(
      Breakpoint breakpoint, Breakpoint.Line place) {
    unverified.remove(breakpoint);
    org.eclipse.lsp4j.debug.Breakpoint placed = new org.eclipse.lsp4j.debug.Breakpoint();
    placed.setId(breakpoint.id);
    placed.setVerified(true);
    placed.setLine(coordinates.get().clientLine(place.line()));
    if (!(breakpoint.request.target() instanceof Breakpoint.Line asked)) {
      placed.setSource(coordinates.get().source(place.file().toString(), place.file()));
    } else if (asked.line() != place.line()) {
      placed.setMessage(
          "moved to line " + place.line() + ", since line " + asked.line() + " has no code");
    }
    return placed;
  }

  private static String text(@Nullable String optional) {
    return requireNonNullElse(optional, "");
  }
}
