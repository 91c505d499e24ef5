package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lang.core.builtin.Library;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences.Call;
import lang.core.internal.project.Definition;
import lang.core.ir.Operation;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Answers the requests for signature help and inlay hints. The first shows the parameters of the
 * call being typed; the second shows where calls begin and end in a dialect that writes them
 * without brackets.
 */
final class CallHints {
  /** The call that the cursor is in, by the place of its callee's name. */
  private record ActiveCall(Span callee, int argument) {}

  private CallHints() {}

  /** Brackets round each call that is an argument of another. */
  static List<InlayHint> hints(Document document, Range range) {
    Set<Span> arguments = new HashSet<>();
    document.references().calls().forEach(call -> arguments.addAll(call.arguments()));
    Map<Integer, String> marks = new TreeMap<>();
    for (Call call : document.references().calls()) {
      if (!call.arguments().isEmpty() && arguments.contains(call.span())) {
        marks.merge(call.span().start(), "(", (before, opener) -> before + opener);
        marks.merge(call.span().end(), ")", (after, closer) -> closer + after);
      }
    }
    Span visible =
        document.source().span(document.offset(range.getStart()), document.offset(range.getEnd()));
    return marks.entrySet().stream()
        .filter(mark -> visible.touches(mark.getKey()))
        .map(
            mark ->
                new InlayHint(document.position(mark.getKey()), Either.forLeft(mark.getValue())))
        .toList();
  }

  static @Nullable SignatureHelp signature(Document document, int offset, Abilities abilities) {
    List<Lexeme> tokens = tokensOf(document.analysis());
    ActiveCall call =
        document.references().calls().isEmpty()
            ? bracketed(tokens, offset)
            : unbracketed(document, offset);
    if (call == null) {
      return null;
    }
    String name = call.callee().text();
    Symbol symbol = symbolAt(document, call.callee());
    Library library = document.analysis().dialect().library();
    Definition definition = symbol == null ? null : Definition.of(document.file(), symbol);
    Operation builtin =
        definition != null
            ? definition.symbol().meaning(Operation.class)
            : library.names().contains(name) ? library.get(name) : null;
    String label =
        builtin != null
            ? builtin.signature(name)
            : definition != null ? label(name, definition) : null;
    if (label == null) {
      return null;
    }
    List<ParameterInformation> parameters = new ArrayList<>();
    Matcher parameter =
        Pattern.compile("[^ ,()](?:[^,()]|\\([^()]*\\))*")
            .matcher(label)
            .region(name.length(), label.length());
    while (parameter.find()) {
      ParameterInformation information = new ParameterInformation();
      information.setLabel(
          abilities.parameterOffsets()
              ? Either.forRight(Tuple.two(parameter.start(), parameter.end()))
              : Either.forLeft(parameter.group()));
      parameters.add(information);
    }
    int active =
        label.endsWith("...)") ? Math.min(call.argument(), parameters.size() - 1) : call.argument();
    return new SignatureHelp(
        List.of(
            new SignatureInformation(
                label,
                builtin != null ? builtin.help() : requireNonNull(definition).comment(),
                parameters)),
        0,
        active);
  }

  /**
   * A function's parameters after the name that it has at the call, or null if they are unknown.
   */
  static @Nullable String label(String name, Definition function) {
    Operation builtin = function.symbol().meaning(Operation.class);
    Span declaration = function.symbol().declaration();
    Analysis home = function.file().analysis();
    if (builtin != null) {
      return builtin.signature(name);
    }
    // Where a comma is a name, it cannot be what separates parameters.
    return declaration == null
        ? null
        : declared(name, declaration, tokensOf(home), home.dialect().syntax().isName(","));
  }

  private static List<Lexeme> tokensOf(Analysis file) {
    return file.dialect().syntax().lexemes(file.source()).stream()
        .filter(token -> token.category() != Lexeme.Category.COMMENT)
        .toList();
  }

  /** Goes by tokens, since a half-typed call does not parse. */
  private static @Nullable ActiveCall bracketed(List<Lexeme> tokens, int offset) {
    int depth = 0;
    int commas = 0;
    for (int i = tokens.size() - 1; i > 0; i--) {
      Lexeme token = tokens.get(i);
      if (token.span().end() <= offset && token.category() == Lexeme.Category.PUNCTUATION) {
        String mark = token.span().text();
        depth += ")]}".contains(mark) ? 1 : "([{".contains(mark) ? -1 : 0;
        commas += depth == 0 && mark.equals(",") ? 1 : 0;
        if (depth < 0 && mark.equals("(") && tokens.get(i - 1).category() == Lexeme.Category.NAME) {
          return new ActiveCall(tokens.get(i - 1).span(), commas);
        }
        if (depth == 0 && mark.equals(";")) {
          return null;
        }
        if (depth < 0) {
          depth = 0;
          commas = 0;
        }
      }
    }
    return null;
  }

  /** Inner calls are recorded first. One that lacks arguments reaches over the blanks after it. */
  private static @Nullable ActiveCall unbracketed(Document document, int offset) {
    for (Call call : document.references().calls()) {
      int end = call.span().end();
      boolean awaits =
          call.arguments().size() < call.arity()
              && end < offset
              && document.source().text(end, offset).isBlank();
      if (call.callee().end() < offset && (offset <= end || awaits)) {
        return new ActiveCall(
            call.callee(),
            (int) call.arguments().stream().filter(argument -> argument.end() < offset).count());
      }
    }
    return null;
  }

  private static @Nullable Symbol symbolAt(Document document, Span name) {
    Stream<Symbol> meant =
        document.references().occurrences().stream()
            .filter(found -> found.span().equals(name))
            .map(found -> found.symbol());
    Stream<Symbol> namesakes =
        Stream.concat(
                document.references().occurrences().stream().map(found -> found.symbol()),
                document.file().needs().imports().keySet().stream())
            .filter(symbol -> symbol.name().equals(name.text()));
    return Stream.concat(meant, namesakes).findFirst().orElse(null);
  }

  /**
   * The parameters are in the first brackets after the declared name, as in {@code f(a)} or {@code
   * f = func(a)}.
   */
  private static @Nullable String declared(
      String name, Span declaration, List<Lexeme> tokens, boolean lacksCommas) {
    List<Lexeme> after =
        tokens.stream().dropWhile(token -> token.span().start() < declaration.end()).toList();
    int opener = after.stream().limit(5).map(token -> token.span().text()).toList().indexOf("(");
    if (opener < 0 || (opener > 0 && after.get(opener - 1).category() != Lexeme.Category.KEYWORD)) {
      return null;
    }
    int depth = 0;
    for (Lexeme token : after.subList(opener, after.size())) {
      depth += token.span().text().equals("(") ? 1 : token.span().text().equals(")") ? -1 : 0;
      if (depth == 0) {
        String brackets = after.get(opener).span().to(token.span()).text();
        String list = brackets.substring(1, brackets.length() - 1).strip().replaceAll("\\s+", " ");
        return name + "(" + (lacksCommas ? list.replace(" ", ", ") : list) + ")";
      }
    }
    return null;
  }
}
