package lang.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.builtin.Library;
import lang.core.source.Source;
import lang.core.syntax.Grammar;

/** A language, found through {@link java.util.ServiceLoader}. Instances hold no state of a run. */
public interface Dialect {
  /** The name for {@code --lang}, such as {@code calc}. */
  String id();

  /** The name for people. */
  String name();

  /** The extensions of its files, in lower case and with the dot. */
  List<String> extensions();

  Grammar<?, ?> grammar();

  Library library();

  /** Parses and checks the unit's source, reporting to the unit. Runs none of the program. */
  Translation translate(Unit unit);

  /** How the dialect's values look from outside. */
  default Presentation presentation() {
    return new Presentation() {};
  }

  /** Options of {@code lang run} that belong to this dialect. */
  default List<Flag> flags() {
    return List.of();
  }

  /** The stage that the given flags ask to see in place of a run, if any. */
  default Optional<String> stageToShow(Map<String, String> flags) {
    return Optional.empty();
  }

  /** The file to run when the program is a folder, if the dialect has such programs. */
  default Optional<String> mainFile() {
    return Optional.empty();
  }

  /** How much the text looks like this dialect; it breaks ties over a shared extension. */
  default int resemblance(Source source) {
    return 0;
  }

  /** Commands that the dialect adds to the REPL. */
  default List<PromptCommand> promptCommands() {
    return List.of();
  }

  /** Help for things that have no name in scope, such as a bundled library's files. */
  default Library modules() {
    return Library.of();
  }
}
