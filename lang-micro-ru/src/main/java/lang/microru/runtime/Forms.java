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
          "yes if the condition holds, else no. Both are evaluated, so wrap effects in `fn() ...;`.")
  public static native Object choose(Object condition, Object yes, Object no);

  @Builtin(name = "&&", help = "a if it is false, else b; a thunk b runs only then.")
  public static native Object both(Object a, Object b);

  @Builtin(name = "||", help = "a if it is true, else b; a thunk b runs only then.")
  public static native Object either(Object a, Object b);

  @Builtin(name = "??", help = "a unless it is nil, else b.")
  public static native Object orIfNil(Object a, Object b);

  @Builtin(help = "Runs a file once, and yields its last entity.")
  public static native Object load(Object name);

  @Builtin(name = "is_main", help = "1 in the program's own file, 0 in a loaded one.")
  public static native double isMain();
}
