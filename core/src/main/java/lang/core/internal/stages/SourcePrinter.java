package lang.core.internal.stages;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.report.Listing;
import lang.core.internal.runtime.Site;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;

/**
 * Lists the source itself, for the first column of the page. Each token, and each gap between two,
 * stands for the innermost node around it, so that choosing an operator chooses its expression. A
 * comment stands for nothing.
 */
final class SourcePrinter {
  private final Listing.Writer listing;
  private final SyntaxMap syntax;
  private final Set<Span> builtins = new HashSet<>();

  private SourcePrinter(Listing.Writer listing, SyntaxMap syntax, List<Occurrence> occurrences) {
    this.listing = listing;
    this.syntax = syntax;
    for (Occurrence occurrence : occurrences) {
      if (occurrence.symbol().kind() == Symbol.Kind.BUILTIN) {
        builtins.add(occurrence.span());
      }
    }
  }

  /** Lists the text in the map's prefix. */
  static Listing print(SyntaxMap syntax, List<Occurrence> occurrences) {
    return new Listing(out -> new SourcePrinter(out.line(0), syntax, occurrences).addAll());
  }

  private void addAll() {
    Source source = syntax.prefix.source();
    int end = syntax.prefix.end();
    int at = 0;
    for (Lexeme token : syntax.lexemes) {
      int start = Math.min(Math.max(at, token.span().start()), end);
      add(source.span(at, start), Category.PUNCTUATION);
      at = Math.min(Math.max(start, token.span().end()), end);
      add(source.span(start, at), token.category());
    }
    add(source.span(at, end), Category.PUNCTUATION);
  }

  private void add(Span text, Category category) {
    if (text.start() == text.end()) {
      return;
    }
    SyntaxNode node = syntax.nodeAt(text);
    // A built-in's name has no code of its own, so it stands for its call.
    boolean isCallee = builtins.contains(text) && node.span().equals(text);
    SyntaxNode meant = isCallee ? node.parentOrSelf() : node;
    Span span = meant == syntax.root || category == Category.COMMENT ? Site.NOWHERE : meant.span();
    String[] lines = text.text().split("\n", -1);
    listing.add(lines[0], category, span);
    for (int i = 1; i < lines.length; i++) {
      listing.line(0).add(lines[i], category, span);
    }
  }
}
