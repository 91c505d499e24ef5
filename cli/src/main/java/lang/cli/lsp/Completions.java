package lang.cli.lsp;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import lang.core.Dialect;
import lang.core.internal.frontend.CrossReferences.Visibility;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;

/**
 * Answers the completion request with what can be typed at the cursor: keywords, built-ins and the
 * names in scope, or after a dot the members.
 */
final class Completions {
  private Completions() {}

  static List<CompletionItem> completions(Document document, int offset, Abilities abilities) {
    Source source = document.source();
    int start = skipBack(source, offset, code -> Character.isLetterOrDigit(code) || code == '_');
    Map<String, CompletionItem> items = new TreeMap<>();
    Consumer<Symbol> addSymbol =
        symbol ->
            items.put(
                symbol.name(),
                item(
                    symbol.name(),
                    CompletionItemKind.valueOf(kindName(symbol, abilities.newCompletionKinds())),
                    symbol.describe()));
    if (start > 0
        && source.codeAt(start - 1) == '.'
        && !document.references().members().isEmpty()) {
      document.references().members().forEach(addSymbol);
      return List.copyOf(items.values());
    }
    Dialect dialect = document.analysis().dialect();
    dialect
        .grammar()
        .keywords()
        .forEach(
            keyword -> items.put(keyword, item(keyword, CompletionItemKind.Keyword, "keyword")));
    dialect
        .library()
        .names()
        .forEach(
            name ->
                items.put(
                    name,
                    item(
                        name,
                        CompletionItemKind.Function,
                        dialect.library().get(name).signature(name))));
    document.analysis().unit().state().globals.namespace.imports().values().forEach(addSymbol);
    // A scope that is still open ends with its last token, which may be before the cursor.
    int lastTyped = skipBack(source, source.length(), Character::isWhitespace);
    document.references().visibilities().stream()
        .filter(visible -> visible.extent().touches(Math.min(start, lastTyped)))
        .map(Visibility::symbol)
        .forEach(addSymbol);
    return List.copyOf(items.values());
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
  static String kindName(Symbol symbol, boolean mayBeNew) {
    return switch (symbol.kind()) {
      case VARIABLE, PARAMETER -> "Variable";
      case CONSTANT -> mayBeNew ? "Constant" : "Variable";
      case FUNCTION, BUILTIN -> "Function";
      case TYPE -> "Class";
      case FIELD -> "Field";
      case STATE -> mayBeNew ? "EnumMember" : "Enum";
      case MESSAGE -> mayBeNew ? "Event" : "Method";
    };
  }
}
