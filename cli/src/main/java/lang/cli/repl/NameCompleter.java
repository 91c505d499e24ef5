package lang.cli.repl;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import lang.core.Dialect;
import lang.core.internal.editing.FreeText;
import lang.core.internal.repl.Prompt;
import lang.core.source.Source;
import lang.core.syntax.Lexeme;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Gives the REPL's line editor its candidates for Tab: commands, keywords, built-ins, earlier
 * definitions, and the names in the entry so far.
 */
record NameCompleter(Dialect dialect, Prompt prompt) implements Completer {
  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor());
    if (FreeText.isAt(
        before.codePointCount(0, before.length()), Source.of("", line.line()), dialect.syntax())) {
      return;
    }
    Set<String> names = new TreeSet<>();
    if (line.word().startsWith(":")) {
      prompt.commands().keySet().forEach(usage -> names.add(usage.split(" ", 2)[0]));
    } else {
      names.addAll(dialect.syntax().keywords());
      names.addAll(dialect.library().names());
      names.addAll(prompt.repl().definitions().keySet());
      Source typed = Source.of("", line.line().substring(0, line.cursor() - line.word().length()));
      dialect.syntax().lexemes(typed).stream()
          .filter(lexeme -> lexeme.category() == Lexeme.Category.NAME)
          .forEach(name -> names.add(name.span().text()));
    }
    names.stream()
        .filter(name -> name.startsWith(line.word()))
        .forEach(name -> candidates.add(new Candidate(name, name, null, null, null, null, false)));
  }
}
