package lang.cli.debug;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.diagnostic.Words;
import lang.core.internal.debug.Breakpoint;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.internal.debug.Breakpoints;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.UsageError;
import lang.core.source.Source;

/** The {@link DebugPrompt}'s commands about breakpoints. Each yields the text to show. */
record BreakpointCommands(Breakpoints breakpoints, BreakpointAnalyser preview) {
  private static final Pattern OPERAND = Pattern.compile("(.+?)(?:\\s+if\\s+(.+))?");
  private static final Pattern LINE = Pattern.compile("(?:(.+):)?(\\d{1,9})");

  /** A line without a file is in {@code current}. */
  String add(String operand, Source current) {
    Matcher parts = OPERAND.matcher(operand);
    if (!parts.matches()) {
      throw new UsageError(
          "break needs a line or a function", "write `" + DebugCommandName.BREAK.usage + "`");
    }
    Breakpoint.Target target = targetOf(parts.group(1), current);
    Breakpoint.Line place = breakpoints.placeOf(target, preview);
    Breakpoint made =
        breakpoints.add(
            new Breakpoint.Request(
                target instanceof Breakpoint.Line ? place : target,
                requireNonNullElse(parts.group(2), "")));
    String remark =
        target instanceof Breakpoint.Line asked && !asked.equals(place)
            ? ", since line " + asked.line() + " has no code"
            : "";
    return "breakpoint " + made.id + " at " + shown(place) + remark + "\n";
  }

  void delete(String number) {
    if (!breakpoints.removeIf(
            breakpoint -> number.isEmpty() || number.equals(String.valueOf(breakpoint.id)))
        && !number.isEmpty()) {
      throw new UsageError("there is no breakpoint " + number, null);
    }
  }

  String list() {
    StringBuilder text = new StringBuilder(breakpoints.all().isEmpty() ? "no breakpoints\n" : "");
    for (Breakpoint breakpoint : breakpoints.all()) {
      Breakpoint.Request request = breakpoint.request;
      String function =
          request.target() instanceof Breakpoint.Function named ? " in " + named.name() : "";
      String condition = request.condition().isEmpty() ? "" : " if " + request.condition();
      Breakpoint.Line place =
          request.target() instanceof Breakpoint.Line line
              ? line
              : breakpoints.placeOf(request.target(), preview);
      text.append(
          "breakpoint "
              + breakpoint.id
              + function
              + " at "
              + shown(place)
              + condition
              + ", hit "
              + Words.count(breakpoint.hits(), "time")
              + "\n");
    }
    return text.toString();
  }

  private Breakpoint.Target targetOf(String place, Source current) {
    Matcher line = LINE.matcher(place);
    if (!line.matches()) {
      return new Breakpoint.Function(place);
    }
    Path here = current.path();
    if (here == null) {
      throw new UsageError("break needs a line of a file", null);
    }
    String name = line.group(1);
    Path file = name == null ? here : preview.host().directory().resolve(name);
    file = name == null || Files.exists(file) ? file : here.resolveSibling(name);
    return new Breakpoint.Line(file, Integer.parseInt(line.group(2)));
  }

  private String shown(Breakpoint.Line place) {
    Path folder = ImportMap.identity(preview.host().directory());
    return (place.file().startsWith(folder) ? folder.relativize(place.file()) : place.file())
        + ":"
        + place.line();
  }
}
