package lang.core.internal.project;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import lang.core.diagnostic.Words;
import lang.core.internal.editing.Renaming;
import lang.core.internal.engine.SourceFile;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;

/**
 * Renames a definition in its own file, and in each that imports it by name. The edit is tried in a
 * fork of the project, where each of those files must pass its own {@link Renaming}'s check.
 */
public final class ProjectRenaming {
  private final Project project;
  private final Definition definition;
  private final List<CheckedProgram> programs;
  private final Map<SourceFile, Renaming> parts = new LinkedHashMap<>();

  /** {@code programs} are those to search for imports. */
  public ProjectRenaming(Project project, Definition definition, List<CheckedProgram> programs) {
    this.programs = programs;
    this.project = project;
    this.definition = definition;
    parts.put(definition.file(), new Renaming(definition.file().analysis(), definition.symbol()));
    for (SourceFile file : CheckedProgram.filesOf(programs)) {
      Set<Symbol> symbols = definition.symbolsIn(file, true);
      // A file may have several analyses, and its text must be edited once.
      if (!symbols.isEmpty() && parts.keySet().stream().noneMatch(file::isSameFile)) {
        parts.put(file, new Renaming(file.analysis(), definition.symbol().name(), symbols));
      }
    }
  }

  public List<Span> occurrences() {
    return parts.values().stream().flatMap(part -> part.occurrences().stream()).toList();
  }

  /** Why the definition can have no other name, if that is so. */
  public Optional<String> obstacle() {
    if (definition.file().needs().imports().containsKey(definition.symbol())) {
      return Optional.of("the file that this name comes from does not declare it");
    }
    if (definition.isExported()
        && definition.file().analysis().unit().hasErrors()
        && programs.stream()
            .anyMatch(
                program -> program.withFiles().stream().anyMatch(definition.file()::isSameFile))) {
      return Optional.of(
          "an error in this file hides its names from the programs that have it as a --with file; mend it first");
    }
    return first((file, part) -> part.obstacle());
  }

  /** Why it cannot have this name, if that is so. */
  public Optional<String> obstacle(String name) {
    Project trial = project.fork();
    Map<SourceFile, Source> renamed = new HashMap<>();
    parts.forEach((file, part) -> renamed.put(file, part.renamedSource(name)));
    renamed.values().forEach(trial.graph()::pin);
    Function<SourceFile, SourceFile> after =
        file ->
            trial
                .check(requireNonNull(renamed.get(file)), file.analysis().dialect().id(), List.of())
                .main();
    return obstacle()
        .or(() -> first((file, part) -> part.obstacle(name, () -> after.apply(file).analysis())))
        .or(
            () ->
                parts.size() > 1
                        && exportedCount(after.apply(definition.file()))
                            != exportedCount(definition.file())
                    ? Optional.of(
                        definition.file().source().name()
                            + " has another "
                            + Words.quote(name)
                            + ", and a file can offer only one")
                    : Optional.empty());
  }

  private Optional<String> first(BiFunction<SourceFile, Renaming, Optional<String>> obstacle) {
    return parts.entrySet().stream()
        .flatMap(
            part ->
                obstacle
                    .apply(part.getKey(), part.getValue())
                    .map(
                        reason ->
                            parts.size() == 1
                                ? reason
                                : "in " + part.getKey().source().name() + ", " + reason)
                    .stream())
        .findFirst();
  }

  private static long exportedCount(SourceFile file) {
    return file.analysis().topLevel().stream().map(Symbol::name).distinct().count();
  }
}
