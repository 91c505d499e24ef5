package lang.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import lang.core.diagnostic.Words;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.project.Definition;
import lang.core.ir.Operation;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.jspecify.annotations.Nullable;

/**
 * Answers the hover request. For a name it shows what that is, and the comment above its
 * definition, which may be in another file.
 */
final class Hovers {
  /** The marks that Markdown would not show as they are. One inside a word, as in a_b, is safe. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*\\[\\]<>#&~|]|(?<!\\w)_|_(?!\\w)|(?m:^[-+=])");

  private Hovers() {}

  static @Nullable Hover at(Document document, int offset, boolean inMarkdown) {
    Occurrence here = document.nameAt(offset);
    List<String> parts = new ArrayList<>();
    if (here != null) {
      Definition definition = Definition.of(document.file(), here.symbol());
      boolean isElsewhere = definition.symbol() != here.symbol();
      String signature = isElsewhere ? CallHints.label(here.symbol().name(), definition) : null;
      String code = here.symbol().describe() + (signature == null ? "" : "\n" + signature);
      parts.add(inMarkdown ? fenced(code) : code);
      Operation builtin = definition.symbol().meaning(Operation.class);
      parts.add(builtin == null ? "" : builtin.help());
      String comment = definition.comment();
      comment =
          comment.isEmpty() && isElsewhere
              ? new Definition(document.file(), here.symbol()).comment()
              : comment;
      parts.add(inMarkdown ? escaped(comment) : comment);
      if (!definition.file().isSameFile(document.file())) {
        String origin = "from " + definition.file().source().name();
        parts.add(inMarkdown ? escaped(origin) : origin);
      }
      for (CrossReferences.Call call : document.references().calls()) {
        for (int i = 0; call.callee().equals(here.span()) && i < call.arguments().size(); i++) {
          parts.add("argument " + (i + 1) + ": " + Words.quote(call.arguments().get(i).text()));
        }
      }
    }
    int anchor = here == null ? offset : here.span().start();
    document.references().explanations().stream()
        .filter(note -> note.span().start() <= anchor && anchor < note.span().end())
        .forEach(note -> parts.add(note.text().get()));
    parts.removeIf(String::isEmpty);
    return parts.isEmpty()
        ? null
        : new Hover(
            new MarkupContent(
                inMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT,
                String.join("\n\n", parts)));
  }

  /** A name may be made of backquotes, so the fence is of more tildes than the code has. */
  private static String fenced(String code) {
    String fence = "~".repeat(3 + (int) code.chars().filter(mark -> mark == '~').count());
    return fence + "\n" + code + "\n" + fence;
  }

  private static String escaped(String text) {
    return MARKUP.matcher(text).replaceAll("\\\\$0");
  }
}
