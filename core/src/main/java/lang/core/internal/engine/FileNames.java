package lang.core.internal.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import lang.core.Dialect;
import lang.core.diagnostic.Spelling;
import lang.core.runtime.Host;
import lang.core.source.SearchPath;
import org.jspecify.annotations.Nullable;

/**
 * Lists the names by which a source could need a file: those that a search path finds, and the
 * dialect's bundled modules. They serve completion and "did you mean".
 */
record FileNames(SearchPath path, Host host, Dialect dialect) {
  /** The names in the folder that {@code typed} has reached. That of a folder ends with a slash. */
  SortedSet<String> inFolderOf(String typed) {
    String prefix = typed.substring(0, typed.lastIndexOf('/') + 1);
    SortedSet<String> names = new TreeSet<>();
    for (String module : dialect.modules().names()) {
      if (module.startsWith(prefix)) {
        int slash = module.indexOf('/', prefix.length());
        names.add(slash < 0 ? module : module.substring(0, slash + 1));
      }
    }
    for (Path root : host.has(Host.Trait.FILES) ? path.folders() : List.<Path>of()) {
      File folder =
          new File(prefix).isAbsolute()
              ? new File(prefix)
              : new File(host.directory().resolve(root).toFile(), prefix);
      for (File child : requireNonNullElse(folder.listFiles(), new File[0])) {
        if (!child.getName().startsWith(".")) {
          addNames(child, prefix + child.getName(), names);
        }
      }
    }
    return names;
  }

  /** Help for a name that was not found, if another is near it. */
  @Nullable String advice(String wrong) {
    String suffix =
        path.suffixes().stream()
            .filter(end -> !end.isEmpty() && wrong.endsWith(end))
            .findFirst()
            .orElse("");
    String[] steps = wrong.substring(0, wrong.length() - suffix.length()).split("/", -1);
    // Each step is compared by itself, or a long way to them would make any two names near.
    String right = "";
    for (int i = 0; i < steps.length; i++) {
      String end = i < steps.length - 1 ? "/" : "";
      int start = right.length();
      List<String> known =
          inFolderOf(right).stream()
              .filter(name -> name.endsWith("/") == end.equals("/"))
              .map(name -> name.substring(start, name.length() - end.length()))
              .toList();
      String step =
          known.contains(steps[i]) || steps[i].matches("\\.{0,2}")
              ? steps[i]
              : Spelling.closest(steps[i], known);
      if (step == null) {
        return bundledLike(wrong);
      }
      right += step + end;
    }
    return wrong.equals(right + suffix) ? null : "did you mean `" + right + suffix + "`?";
  }

  /** A bundled module is often named without its first folders. */
  private @Nullable String bundledLike(String wrong) {
    return dialect.modules().names().stream()
        .filter(module -> module.endsWith("/" + wrong))
        .sorted()
        .findFirst()
        .map(module -> "did you mean `" + module + "`?")
        .orElse(null);
  }

  private void addNames(File child, String name, Set<String> names) {
    if (child.isDirectory()) {
      names.add(name + "/");
    }
    for (String suffix : path.suffixes()) {
      boolean hasMainFile = suffix.startsWith("/") && new File(child, suffix).isFile();
      // Where a suffix can be left out, the name without it is the usual one.
      boolean needsWholeName =
          path.suffixes().equals(List.of(""))
              && dialect.extensions().stream().anyMatch(name::endsWith);
      if (hasMainFile || needsWholeName) {
        names.add(name);
      } else if (!suffix.isEmpty() && name.endsWith(suffix)) {
        names.add(name.substring(0, name.length() - suffix.length()));
      }
    }
  }
}
