package lang.core.internal.editing;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.ir.Expr;
import lang.core.ir.Operation;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.value.Hash;
import lang.core.value.Seq;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * One stage of a source's translation, flattened into a list of facts that leaves out where things
 * stand in the text. {@link FormatCheck} compares the canonical forms of a source before and after
 * formatting. Each fact remembers its place apart from its value, so that a difference can be
 * shown.
 */
final class CanonicalForm {
  private enum Mark {
    END,
    ERROR,
    NULL
  }

  /** Stands for an object that has been met before, by the order in which it was first met. */
  private record BackReference(int number) {}

  private static final int NOWHERE = -1;

  private static final ClassValue<Method[]> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected Method[] computeValue(Class<?> type) {
          Method[] accessors =
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getAccessor)
                  .toArray(Method[]::new);
          Method.setAccessible(accessors, true);
          return accessors;
        }
      };

  private final Source source;
  private final List<Object> facts = new ArrayList<>();
  private final IdentityHashMap<Object, BackReference> met = new IdentityHashMap<>();

  /** For each fact, its offset in the source, or {@code NOWHERE}. */
  private int[] offsets = new int[64];

  private CanonicalForm(Source source) {
    this.source = source;
  }

  /**
   * The lexer's tokens other than line ends, with a mark before each one at which an error begins.
   */
  static CanonicalForm ofTokens(Analysis analysis, List<Lexeme> lexemes) {
    CanonicalForm result = new CanonicalForm(analysis.source());
    Deque<Diagnostic> errors = new ArrayDeque<>(analysis.errors());
    for (Lexeme lexeme : lexemes) {
      if (!lexeme.span().text().isBlank()) {
        Span span = lexeme.span();
        while (!errors.isEmpty() && result.isBefore(errors.element().span(), span.end())) {
          errors.remove();
          result.add(Mark.ERROR, span.start());
        }
        result.add(lexeme.type(), span.start());
        result.add(span.text(), span.start());
      }
    }
    errors.forEach(error -> result.add(Mark.ERROR, NOWHERE));
    return result;
  }

  /**
   * How the parser's rules nest around the visible tokens. Line ends and made-up tokens such as
   * {@code INDENT} count only by their effect on that, since a dropped empty line changes their
   * number.
   */
  static CanonicalForm ofParseTree(Analysis analysis) {
    CanonicalForm result = new CanonicalForm(analysis.source());
    ParserRuleContext tree = analysis.unit().state().tree();
    if (tree != null) {
      result.addParsed(tree);
    }
    return result;
  }

  /**
   * A syntax tree or the IR: any structure of records, lists and plain values, without its spans.
   */
  static CanonicalForm ofStructure(Source source, @Nullable Object root) {
    CanonicalForm result = new CanonicalForm(source);
    result.addValue(root, NOWHERE);
    return result;
  }

  /** The offset in this source at which the other first differs, if it does. */
  OptionalInt firstDifference(CanonicalForm other) {
    int same = 0;
    while (same < facts.size()
        && same < other.facts.size()
        && facts.get(same).equals(other.facts.get(same))) {
      same++;
    }
    return same == facts.size() && same == other.facts.size()
        ? OptionalInt.empty()
        : OptionalInt.of(offsetNear(same));
  }

  /** A fact with no place of its own takes that of the next fact, or else of an earlier one. */
  private int offsetNear(int index) {
    return IntStream.concat(
            IntStream.range(index, facts.size()),
            IntStream.iterate(index - 1, i -> i >= 0, i -> i - 1))
        .map(i -> offsets[i])
        .filter(offset -> offset != NOWHERE)
        .findFirst()
        .orElse(0);
  }

  private void addParsed(ParseTree node) {
    if (node instanceof TerminalNode terminal) {
      Token token = terminal.getSymbol();
      if (isVisible(token)) {
        add(token.getType(), token.getStartIndex());
      }
      return;
    }
    add(node.getClass(), NOWHERE);
    int opened = facts.size();
    for (int i = 0; i < node.getChildCount(); i++) {
      addParsed(node.getChild(i));
    }
    if (facts.size() == opened) {
      facts.remove(opened - 1);
    } else {
      add(Mark.END, NOWHERE);
    }
  }

  private boolean isVisible(Token token) {
    int last = Math.min(token.getStopIndex(), source.length() - 1);
    for (int offset = token.getStartIndex(); offset >= 0 && offset <= last; offset++) {
      if (!Character.isWhitespace(source.codeAt(offset))) {
        return true;
      }
    }
    return false;
  }

  /** {@code offset} is that of the nearest node around the value that has a span. */
  private void addValue(@Nullable Object value, int offset) {
    if (value == null) {
      add(Mark.NULL, offset);
    } else if (isPlain(value)) {
      add(value, offset);
    } else if (value instanceof Span) {
      add(Span.class, offset);
    } else if (value instanceof Class<?> type) {
      // Each translation generates its own class for a record type, under the same simple name.
      add(type.getSimpleName(), offset);
    } else if (value instanceof Operation operation) {
      add(operation.name(), offset);
    } else if (value instanceof List<?> items) {
      for (Object item : items) {
        addValue(item, offset);
      }
      add(Mark.END, NOWHERE);
    } else if (value instanceof Object[] items) {
      addValue(Arrays.asList(items), offset);
    } else if (value instanceof Optional<?> optional) {
      addValue(optional.orElse(null), offset);
    } else if (value instanceof Expr || isNew(value, offset)) {
      addObject(value, offset);
    }
  }

  /**
   * Variables and labels mean something only by their identity, and a dialect's constants may form
   * cycles. So an object's second appearance is a reference to its first.
   */
  private boolean isNew(Object value, int offset) {
    BackReference earlier = met.putIfAbsent(value, new BackReference(met.size()));
    if (earlier != null) {
      add(earlier, offset);
    }
    return earlier == null;
  }

  /** Of an object that is no record, only the class is known. */
  private void addObject(Object value, int around) {
    Object[] parts = value instanceof Record ? partsOf(value) : new Object[0];
    int offset = around;
    for (Object part : parts) {
      if (part instanceof Span span && span.source() == source) {
        offset = span.start();
        break;
      }
    }
    add(value.getClass().getSimpleName(), offset);
    for (Object part : parts) {
      addValue(part, offset);
    }
  }

  private static Object[] partsOf(Object record) {
    Method[] accessors = ACCESSORS.get(record.getClass());
    Object[] parts = new Object[accessors.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        parts[i] = accessors[i].invoke(record);
      }
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
    return parts;
  }

  private static boolean isPlain(Object value) {
    return value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Enum
        || value instanceof Seq
        || value instanceof Hash;
  }

  private boolean isBefore(@Nullable Span span, int offset) {
    return span != null && span.source() == source && span.start() < offset;
  }

  private void add(Object fact, int offset) {
    if (facts.size() == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    offsets[facts.size()] = offset;
    facts.add(fact);
  }
}
