package lang.cli.lsp;

import java.util.List;
import java.util.Map;
import lang.core.symbol.Members;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import org.jspecify.annotations.Nullable;

/**
 * Finds the static type of what stands before a dot, such as {@code grid[i].corner}. It reads
 * tokens and not the syntax tree, since a statement that ends in a dot does not parse.
 *
 * @param tokens those before the cursor, without comments
 * @param visible the names in scope at the cursor
 */
record ReceiverTypes(List<Lexeme> tokens, Map<String, Symbol> visible) {
  private static final Map<String, String> OPENERS = Map.of(")", "(", "]", "[");

  /** The type of the operand whose last token is at this index, or null if it is unknown. */
  @Nullable Members typeEndingAt(int last) {
    String opener = OPENERS.get(textAt(last));
    if (opener != null) {
      int first = openerOf(last);
      boolean followsOperand =
          first > 0
              && (tokens.get(first - 1).category() == Lexeme.Category.NAME
                  || OPENERS.containsKey(textAt(first - 1)));
      if (opener.equals("(") && !followsOperand) {
        return typeEndingAt(last - 1);
      }
      Members whole = typeEndingAt(first - 1);
      return whole == null ? null : whole.after(opener);
    }
    Symbol named = textAt(last - 1).equals(".") ? member(last) : visible.get(textAt(last));
    return named == null ? null : named.meaning(Members.class);
  }

  private @Nullable Symbol member(int name) {
    Members owner = typeEndingAt(name - 2);
    return owner == null
        ? null
        : owner.symbols().stream()
            .filter(member -> member.name().equals(textAt(name)))
            .findFirst()
            .orElse(null);
  }

  private int openerOf(int closer) {
    int index = closer;
    for (int depth = 1; depth > 0 && index > 0; ) {
      String text = textAt(--index);
      depth += OPENERS.containsKey(text) ? 1 : OPENERS.containsValue(text) ? -1 : 0;
    }
    return index;
  }

  private String textAt(int index) {
    return index < 0 ? "" : tokens.get(index).span().text();
  }
}
