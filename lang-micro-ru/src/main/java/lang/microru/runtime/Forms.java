package lang.microru.runtime;

import lang.core.builtin.Builtin;

/**
 * The built-ins that the lowering expands, because they force lazily or depend on the calling file.
 */
public final class Forms {
  private Forms() {}

  @Builtin(
      name = "if",
      help =
          "Yields yes if the condition holds, else no. Both are evaluated first, unless wrapped in `fn() ...;`.")
  public static native Object choose(Object condition, Object yes, Object no);

  @Builtin(
      name = "&&",
      help =
          "Logical and: a if a is false, else b. Wrap b in `fn() ...;` to run it only if needed.")
  public static native Object both(Object a, Object b);

  @Builtin(
      name = "||",
      help = "Logical or: a if a is true, else b. Wrap b in `fn() ...;` to run it only if needed.")
  public static native Object either(Object a, Object b);

  @Builtin(name = "??", help = "b if a is nil, else a.")
  public static native Object orIfNil(Object a, Object b);

  @Builtin(help = "Runs a file once, and yields the last value in it.")
  public static native Object load(Object name);

  @Builtin(name = "is_main", help = "1 in the program's own file, 0 in a loaded one.")
  public static native double isMain();
}
