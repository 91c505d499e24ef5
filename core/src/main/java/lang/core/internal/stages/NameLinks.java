package lang.core.internal.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Ties the pieces of the {@link Page} to the names in the source. A declaration leads to its uses.
 * A use is not always a node with code of its own, so the node that holds it answers for it.
 *
 * <pre>
 * x = 7    the store stands for the whole assignment, and is marked for its target x as well
 * </pre>
 */
final class NameLinks {
  /** By the offset of a name that declares a symbol, the other places that name it. */
  private final Map<Integer, List<Span>> uses = new HashMap<>();

  /** The uses that are no nodes, by their offsets. */
  private final Map<Integer, Span> byOffset = new HashMap<>();

  /** Those uses and the targets of assignments, by the extents of the nodes that hold them. */
  private final Map<Span, Span> byHolder = new HashMap<>();

  /** The occurrences are those in the map's prefix. */
  NameLinks(SyntaxMap syntax, List<Occurrence> occurrences) {
    for (SyntaxNode target : syntax.targets) {
      byHolder.put(target.parentOrSelf().span(), target.span());
    }
    Map<Symbol, List<Span>> bySymbol = new HashMap<>();
    for (Occurrence occurrence : occurrences) {
      Span name = occurrence.span();
      Span declaration = occurrence.symbol().declaration();
      List<Span> spans = bySymbol.computeIfAbsent(occurrence.symbol(), first -> new ArrayList<>());
      if (occurrence.declares() && name.equals(declaration)) {
        uses.putIfAbsent(name.start(), spans);
      } else if (declaration != null) {
        spans.add(name);
        noteHolder(name, syntax.nodeAt(name));
      }
    }
  }

  private void noteHolder(Span name, SyntaxNode holder) {
    if (holder.parent != null && !holder.span().equals(name)) {
      byOffset.put(name.start(), name);
      byHolder.putIfAbsent(holder.span(), name);
    }
  }

  /** The uses of the symbol that the source declares at the offset, if it declares one. */
  List<Span> usesOf(int offset) {
    return uses.getOrDefault(offset, List.of());
  }

  /** The use at this offset of the source, if its token stands for a wider node. */
  @Nullable Span at(int offset) {
    return byOffset.get(offset);
  }

  /** The name or the target for which the code of the node with this extent answers. */
  @Nullable Span heldBy(Span extent) {
    return byHolder.get(extent);
  }
}
