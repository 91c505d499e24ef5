package lang.core.syntax;

import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.internal.frontend.LookAlikes;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** Words the errors for characters that belong to no token. */
final class StrayCharacters {

  private StrayCharacters() {}

  static Diagnostic notText(Span span) {
    int code = span.source().codeAt(span.start());
    if (span.source().text().indexOf(0) >= 0) {
      return Diagnostic.error(span, "this is a binary file, not the text of a program")
          .help("if it is text, save the file as UTF-8");
    }
    return Diagnostic.error(span, String.format("the byte 0x%02X is not valid UTF-8", code & 0xFF))
        .help("save the file as UTF-8");
  }

  static Diagnostic unexpected(Span span, @Nullable String help) {
    int code = span.source().codeAt(span.start());
    if (code > ' ' && code < 0x7F) {
      return Diagnostic.error(span, "unexpected " + Words.quote(span.text()))
          .help(help != null ? help : "it is no part of this language: remove it");
    }

    boolean visible =
        !Character.isISOControl(code)
            && !Character.isSpaceChar(code)
            && Character.getType(code) != Character.FORMAT;
    String shown = visible ? "`" + Character.toString(code) + "` " : "";
    Diagnostic error =
        Diagnostic.error(span, "unexpected character " + shown + "(" + LookAlikes.name(code) + ")");
    String meant = LookAlikes.ascii(Character.toString(code));
    if (meant.codePointAt(0) != code) {
      return error.help("you probably meant the ASCII `" + meant + "`").fix(span, meant);
    }
    if (Character.isSpaceChar(code)) {
      return error.help("you probably meant an ASCII space, ` `").fix(span, " ");
    }
    return visible
        ? error.help("it is no part of this language: remove it, or write it in ASCII")
        : error.help("it is invisible: delete it").fix(span, "");
  }
}
