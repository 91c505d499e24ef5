package lang.core.internal.runtime;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Context;
import lang.core.runtime.Service;
import lang.core.runtime.Threads;
import org.jspecify.annotations.Nullable;

/** The services of one {@link Context}. Each is made when it is first asked for. */
public final class Services {
  private final Map<Class<?>, Service> open = new LinkedHashMap<>();

  /** The value for an operation's leading parameter of this type. */
  public static Object supply(Context context, Class<?> type) {
    return type == Context.class ? context : context.service(type.asSubclass(Service.class));
  }

  /** How many leading parameters of an operation's method the run supplies. */
  public static int suppliedTo(Method method) {
    Class<?>[] types = method.getParameterTypes();
    int count = 0;
    while (count < types.length
        && (types[count] == Context.class || Service.class.isAssignableFrom(types[count]))) {
      count++;
    }
    return count;
  }

  public synchronized <T extends Service> T get(Class<T> type, Context context) {
    Service service = open.get(type);
    if (service == null) {
      try {
        service = type.getConstructor(Context.class).newInstance(context);
      } catch (ReflectiveOperationException failure) {
        throw Threads.unchecked(requireNonNullElse(failure.getCause(), failure));
      }
      open.put(type, service);
    }
    return type.cast(service);
  }

  public void cancel() {
    list(false).forEach(Service::cancel);
  }

  /** Closes them all. One that is asked for later starts anew. */
  public void close(@Nullable Diagnostic error) {
    for (Service service : list(true)) {
      service.close(error);
    }
  }

  /** A copy, so that no service is called while the lock is held. */
  private synchronized List<Service> list(boolean forgets) {
    List<Service> all = List.copyOf(open.values());
    if (forgets) {
      open.clear();
    }
    return all;
  }
}
