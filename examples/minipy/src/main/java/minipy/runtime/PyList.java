package minipy.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import lang.core.runtime.Noun;

/** A list. Its class tells it from a host's, which is converted when it comes in. */
@Noun("list")
public final class PyList extends ArrayList<Object> {
  private static final long serialVersionUID = 1;

  PyList(Collection<?> items) {
    super(items);
  }

  public static PyList of(Object[] items) {
    return new PyList(Arrays.asList(items));
  }
}
