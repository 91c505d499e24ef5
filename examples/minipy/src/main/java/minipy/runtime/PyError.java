package minipy.runtime;

import lang.core.runtime.Noun;
import lang.core.runtime.RunError;
import lang.core.value.Nil;

/** An exception. A program can hold one, but only print it. */
@Noun("exception")
public final class PyError extends RunError {
  private static final long serialVersionUID = 1;

  /** What it was raised with; {@code Nil.NONE} if nothing. */
  private final transient Object argument;

  PyError(ErrorClass type, Object argument) {
    super(type, type.name());
    this.argument = argument;
  }

  public static RunError raise(ErrorClass type, Object argument) {
    return new PyError(type, argument);
  }

  /** What {@code except ... as} binds. */
  public static Object asValue(RunError error) {
    return error instanceof PyError
        ? error
        : new PyError(ErrorClass.of(error.kind()), error.message(new MinipyPresentation()));
  }

  /** The error for a form of Python that only a run can tell from Minipy's. No handler takes it. */
  static RunError lacks(String form) {
    return new RunError(ErrorClass.Unsupported, "Minipy lacks " + form);
  }

  static RunError wrongOperands(String operator, Object a, Object b) {
    return ErrorClass.TypeError.error(
        "`" + operator + "` cannot take " + Printing.typeName(a) + " and " + Printing.typeName(b));
  }

  static RunError expected(String what, Object found) {
    return ErrorClass.TypeError.error("expected " + what + ", found " + Printing.typeName(found));
  }

  /** As {@code str} gives it. */
  String text() {
    return argument == Nil.NONE
        ? ""
        : kind() == ErrorClass.KeyError ? Printing.repr(argument) : Printing.str(argument);
  }

  String repr() {
    return kind() + "(" + (argument == Nil.NONE ? "" : Printing.repr(argument)) + ")";
  }

  @Override
  public String getMessage() {
    return kind() + (text().isEmpty() ? "" : ": " + text());
  }
}
