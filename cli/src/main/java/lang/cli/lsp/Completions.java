package lang.cli.lsp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import lang.core.Dialect;
import lang.core.internal.editing.FreeText;
import lang.core.source.Source;
import lang.core.symbol.Members;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.jspecify.annotations.Nullable;

/**
 * Answers the completion request with what can be typed at the cursor: keywords, built-ins and the
 * names in scope, or after a dot the members.
 */
final class Completions {
  private Completions() {}

  /** {@code trigger} is the character that made the editor ask, or null if its user did. */
  static List<CompletionItem> completions(
      Document document, int offset, @Nullable String trigger, Abilities abilities) {
    Source source = document.source();
    Dialect dialect = document.analysis().dialect();
    if (FreeText.isAt(offset, source, dialect.syntax())) {
      return List.of();
    }
    int start = skipBack(source, offset, code -> Character.isLetterOrDigit(code) || code == '_');
    List<Lexeme> before =
        document.lexemes().stream()
            .filter(
                token -> token.span().end() <= start && token.category() != Lexeme.Category.COMMENT)
            .toList();
    Map<String, Symbol> visible = visibleAt(start, document);
    Map<String, CompletionItem> items = new TreeMap<>();
    if (endsWithDot(before)) {
      for (Symbol member : members(before, visible, document)) {
        items.put(member.name(), item(member, true, abilities));
      }
    } else if (trigger == null) {
      for (String keyword : dialect.syntax().keywords()) {
        items.put(keyword, item(keyword, CompletionItemKind.Keyword, "keyword"));
      }
      for (String name : dialect.library().names()) {
        items.put(
            name,
            item(name, CompletionItemKind.Function, dialect.library().get(name).signature(name)));
      }
      visible.forEach((name, symbol) -> items.put(name, item(symbol, false, abilities)));
    }
    return List.copyOf(items.values());
  }

  private static boolean endsWithDot(List<Lexeme> tokens) {
    Lexeme last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    return last != null
        && last.category() == Lexeme.Category.PUNCTUATION
        && last.span().text().equals(".");
  }

  /** Those of the receiver's type if that is known, and otherwise those of every type. */
  private static List<Symbol> members(
      List<Lexeme> throughDot, Map<String, Symbol> visible, Document document) {
    int last = throughDot.size() - 2;
    if (last < 0 || throughDot.get(last).category() == Lexeme.Category.NUMBER) {
      return List.of();
    }
    Members type = new ReceiverTypes(throughDot, visible).typeEndingAt(last);
    return type != null ? type.symbols() : document.references().members();
  }

  private static Map<String, Symbol> visibleAt(int offset, Document document) {
    Source source = document.source();
    Map<String, Symbol> visible =
        new HashMap<>(document.analysis().unit().state().globals.namespace.imports());
    // A scope that is still open ends with its last token, which may be before the cursor.
    int place = Math.min(offset, skipBack(source, source.length(), Character::isWhitespace));
    document.references().visibilities().stream()
        .filter(found -> found.extent().touches(place))
        .forEach(found -> visible.put(found.symbol().name(), found.symbol()));
    return visible;
  }

  private static CompletionItem item(Symbol symbol, boolean isMember, Abilities abilities) {
    return item(
        symbol.name(),
        CompletionItemKind.valueOf(kindName(symbol, isMember, abilities.newCompletionKinds())),
        symbol.describe());
  }

  private static int skipBack(Source source, int from, IntPredicate skipped) {
    int offset = from;
    while (offset > 0 && skipped.test(source.codeAt(offset - 1))) {
      offset--;
    }
    return offset;
  }

  private static CompletionItem item(String label, CompletionItemKind kind, String detail) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    item.setDetail(detail);
    return item;
  }

  /** The name that the protocol's kinds of symbol and of completion share. */
  static String kindName(Symbol symbol, boolean isMember, boolean mayBeNew) {
    return switch (symbol.kind()) {
      case VARIABLE, PARAMETER -> "Variable";
      case CONSTANT -> mayBeNew ? "Constant" : "Variable";
      case FUNCTION, BUILTIN -> isMember ? "Method" : "Function";
      case TYPE -> "Class";
      case FIELD -> "Field";
      case STATE -> mayBeNew ? "EnumMember" : "Enum";
      case MESSAGE -> mayBeNew ? "Event" : "Method";
    };
  }
}
