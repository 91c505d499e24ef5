package lang.core.internal.compiler.flat;

import java.util.List;

/**
 * The types of an unboxed entry of a closure. Each signature is an interface, which the closures
 * that have such an entry implement.
 */
public final class Signature {
  public final List<JvmType> parameters;
  public final JvmType result;

  /** What the interface and its method are called; it tells the signature from all others. */
  public final String name;

  public Signature(List<JvmType> parameters, JvmType result) {
    this.parameters = parameters;
    this.result = result;
    StringBuilder letters = new StringBuilder("call_");
    for (JvmType parameter : parameters) {
      letters.append(parameter.name().charAt(0));
    }
    this.name = letters.append('_').append(result.name().charAt(0)).toString();
  }
}
