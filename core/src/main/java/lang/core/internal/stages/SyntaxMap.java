package lang.core.internal.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import lang.core.internal.report.RecordReflection;
import lang.core.source.Name;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * The extent in the source of each node of a syntax tree, for the JSON and the page. A dialect
 * keeps only the spans that its errors need, so the rest is worked out: a node covers its spans,
 * names and children, a literal with no span takes the next token of its kind, and brackets come in
 * pairs.
 *
 * <pre>
 * Infix(Name "-", Variable(Name "n"), Literal(1))    covers    n - 1
 * </pre>
 */
final class SyntaxMap {
  /** The extents by the identity of the dialect's records. */
  final IdentityHashMap<Object, Span> extents = new IdentityHashMap<>();

  /** The nodes that have an extent and no children. */
  final List<SyntaxNode> leaves = new ArrayList<>();

  /** The left sides of assignments that are nodes and have an extent. */
  final List<SyntaxNode> targets = new ArrayList<>();

  final SyntaxNode root;
  final SourcePrefix prefix;

  /** The tokens that begin in the prefix. */
  final List<Lexeme> lexemes;

  private final TokenIndex tokens;

  /** The innermost node that holds each span as a component. */
  private final Map<Span, SyntaxNode> holders = new HashMap<>();

  /** The innermost node that begins at each offset. */
  private final NavigableMap<Integer, SyntaxNode> byStart = new TreeMap<>();

  /** Nodes that begin past the prefix may be left out. */
  SyntaxMap(Object tree, Syntax syntax, SourcePrefix prefix) {
    Source source = prefix.source();
    this.prefix = prefix;
    lexemes = syntax.lexemes(source).stream().filter(token -> prefix.shows(token.span())).toList();
    tokens = new TokenIndex(lexemes, syntax.closers());
    root = new SyntaxNode(List.of(tree), "", false, null);
    read(root, "", tree, false);
    complete(root, 0, source.length());
    root.cover(source.whole());
  }

  /** The prefix, widened to the end of a token that it cuts, so that the token's code is shown. */
  SourcePrefix prefixOfWholeTokens() {
    int last = lexemes.isEmpty() ? 0 : lexemes.get(lexemes.size() - 1).span().end();
    return new SourcePrefix(prefix.source(), Math.max(prefix.end(), last));
  }

  /** The node that a call with this span was lowered from, which as a rule holds that very span. */
  SyntaxNode nodeOfCall(Span site) {
    SyntaxNode holder = holders.get(site);
    return holder != null ? holder : nodeAt(site);
  }

  /** The innermost node that covers the span. */
  SyntaxNode nodeAt(Span span) {
    Map.Entry<Integer, SyntaxNode> before = byStart.floorEntry(span.start());
    SyntaxNode node = before == null ? root : before.getValue();
    while (node.span().end() < span.end()) {
      node = node.parentOrSelf();
    }
    return node;
  }

  /** Takes in one component of a node. A name in a list, such as a parameter, is a node itself. */
  private void read(SyntaxNode node, String role, @Nullable Object value, boolean isItem) {
    if (value instanceof List<?> items) {
      for (int i = 0; i < items.size() && !isPastPrefix(node, role); i++) {
        read(node, role, items.get(i), true);
      }
    } else if (value instanceof Span span && prefix.isOfSource(span)) {
      node.cover(span);
      if (!isItem) {
        holders.merge(
            span, node, (one, other) -> SyntaxNode.common(one, other) == one ? other : one);
      }
    } else if (value instanceof Name name && !isItem) {
      read(node, role, name.span(), true);
    } else if (value instanceof Record && !(value instanceof Span)) {
      SyntaxNode child = new SyntaxNode(value, role, isItem, node);
      readComponents(child);
      node.children.add(child);
      if (child.extent != null) {
        node.cover(child.extent);
      }
    }
  }

  /** Whether the last item that was read of this list begins past the prefix. */
  private boolean isPastPrefix(SyntaxNode node, String role) {
    SyntaxNode last = node.children.isEmpty() ? null : node.children.get(node.children.size() - 1);
    return last != null
        && last.role.equals(role)
        && last.extent != null
        && !prefix.shows(last.extent);
  }

  private void readComponents(SyntaxNode node) {
    Object value = node.value;
    Map<String, @Nullable Object> components = RecordReflection.of(value);
    components.forEach((name, component) -> read(node, name, component, false));
    if (components.get("parameters") instanceof List<?> parameters) {
      node.parameters = parameters.size();
    }
    components.values().removeIf(RecordReflection::isPlace);
    Object sole = components.size() == 1 ? components.values().iterator().next() : null;
    if (!(value instanceof Name || sole instanceof Record || sole instanceof List)) {
      node.literal = sole;
    }
  }

  /** Completes the extents of a node and its parts, which lie between the two offsets. */
  private void complete(SyntaxNode node, int from, int to) {
    if (node.extent == null && node.literal != null) {
      node.extent = tokens.takeLiteral(node.literal, from, to);
    }
    List<SyntaxNode> children = node.children;
    for (int i = 0; i < children.size(); i++) {
      SyntaxNode child = children.get(i);
      Span previous = i > 0 ? neighbour(children.get(i - 1), child) : null;
      Span next = i + 1 < children.size() ? neighbour(children.get(i + 1), child) : null;
      int start = previous == null ? from : previous.end();
      int end = next == null ? to : next.start();
      Span known = child.extent;
      if (known != null && (known.start() < start || known.end() > end)) {
        // The dialect has moved it, as it may the step of a loop.
        complete(child, known.start(), known.end());
      } else {
        complete(child, start, end);
      }
      if (child.extent != null) {
        node.cover(child.extent);
      }
    }
    if (node.extent != null) {
      enter(node);
    }
  }

  /** The extent of another item of the same list, since only those are in the order of the text. */
  private static @Nullable Span neighbour(SyntaxNode other, SyntaxNode node) {
    return other.role.equals(node.role) ? other.extent : null;
  }

  /** A keyword belongs to a node that is named for it, and {@code if} to one with a condition. */
  private static boolean introduces(String keyword, SyntaxNode node) {
    return node.value.getClass().getSimpleName().toLowerCase(Locale.ROOT).startsWith(keyword)
        || (keyword.equals("if") && node.children.get(0).role.equals("condition"));
  }

  private void enter(SyntaxNode node) {
    node.cover(tokens.balanced(node.span()));
    if (!node.children.isEmpty()) {
      node.cover(tokens.withKeyword(node.span(), word -> introduces(word, node)));
    }
    extents.put(node.value, node.span());
    byStart.putIfAbsent(node.span().start(), node);
    if (node.children.isEmpty()) {
      leaves.add(node);
    }
    if (node.isTarget()) {
      targets.add(node);
    }
  }
}
