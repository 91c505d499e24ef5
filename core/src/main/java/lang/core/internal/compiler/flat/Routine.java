package lang.core.internal.compiler.flat;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.runtime.RoutineAddress;
import lang.core.internal.runtime.Site;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** One JVM method. Passes rewrite it in place, so calls can refer to it before it is finished. */
public final class Routine {
  public final String name;

  /**
   * What the routine implements, if it is an instance method. Its first parameter is then the
   * object.
   */
  public @Nullable InstanceMethod entry;

  /**
   * A method of {@code owner} that Java code, or a caller that does not know the class, can reach.
   */
  public record InstanceMethod(ClassLayout owner, String method, @Nullable Signature unboxed) {
    public InstanceMethod(ClassLayout owner, String method) {
      this(owner, method, null);
    }
  }

  public List<Local> parameters = new ArrayList<>();

  /** Where the linker is to note the routine's place, if its code needs that. */
  public @Nullable RoutineAddress address;

  /** The function that the routine stands for, if {@link Origins} are kept and it has one. */
  public Span span = Site.NOWHERE;

  public JvmType result = JvmType.NEVER;
  public FlatNode body = Flat.UNREACHABLE;

  public Routine(String name, @Nullable InstanceMethod entry) {
    this.name = name;
    this.entry = entry;
  }
}
