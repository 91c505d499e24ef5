package lang.core.runtime;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.Internal;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** One run, or one REPL session: its streams, its services and its cancellation. */
public final class Context {
  /** What the context needs from the session that owns it. */
  @Internal
  public interface Owner {
    Object evaluate(Source source);

    void report(Throwable failure);
  }

  private final Host host;
  private final Source program;
  private final Owner owner;
  private final Output out;
  private final Output err;
  private final Input input;
  private final Map<Class<?>, Service> services = new LinkedHashMap<>();
  private Random random = new Random();
  private final List<Context> guests = new CopyOnWriteArrayList<>();
  private volatile boolean cancelled;

  @Internal
  public Context(Host host, Source program, Owner owner) {
    this.host = host;
    this.program = program;
    this.owner = owner;
    this.out = new Output(host.streams().out());
    this.err = new Output(host.streams().err());
    this.input = new Input(host.streams().in(), out);
  }

  /**
   * The context of a file that runs for {@code main}, in a dialect of its own, with the same
   * streams.
   */
  @Internal
  public Context(Host host, Context main, Owner owner) {
    this.host = host;
    this.program = main.program;
    this.owner = owner;
    this.out = main.out;
    this.err = main.err;
    this.input = main.input;
    main.guests.add(this);
  }

  /** What the surroundings grant to the run. */
  public Host host() {
    return host;
  }

  /** The source that the run began with. */
  public Source program() {
    return program;
  }

  /** Standard input. */
  public Input input() {
    return input;
  }

  /** Standard output. */
  public Output out() {
    return out;
  }

  /** Writes to standard error, after all that standard output holds. */
  public void printError(String text) {
    out.flush();
    err.print(text);
    err.flush();
  }

  /** The run's one source of random numbers. */
  public Random random() {
    return random;
  }

  /** Replaces the source of random numbers, before the program runs. */
  public void drawFrom(Random source) {
    random = source;
  }

  /** The time of day. */
  public Instant now() {
    return Instant.now();
  }

  /** Seconds since 1970. */
  public double seconds() {
    Instant now = now();
    return now.getEpochSecond() + now.getNano() / 1e9;
  }

  /** Shows all output so far and waits, unless the run is cancelled. */
  public void sleep(double seconds) {
    out.flush();
    try {
      TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
    } catch (InterruptedException interrupted) {
      throw Stop.cancellation();
    }
  }

  /**
   * Runs another source as a program of its own, in this context. Its static errors end the run.
   */
  public Object evaluate(Source source) {
    return owner.evaluate(source);
  }

  /**
   * The run's one instance of a service, made on first use by its constructor that takes the
   * context.
   */
  public synchronized <T extends Service> T service(Class<T> type) {
    Service service = services.get(type);
    if (service == null) {
      try {
        service = type.getConstructor(Context.class).newInstance(this);
      } catch (ReflectiveOperationException failure) {
        throw Threads.unchecked(Objects.requireNonNullElse(failure.getCause(), failure));
      }
      services.put(type, service);
    }
    return type.cast(service);
  }

  /** The value for an operation's leading parameter of this type. */
  @Internal
  public Object supply(Class<?> type) {
    return type == Context.class ? this : service(type.asSubclass(Service.class));
  }

  /** Shows an error that came while no entry was running to take it. */
  public void report(Throwable failure) {
    owner.report(failure);
  }

  @Internal
  public void setCancelled(boolean value) {
    cancelled = value;
    for (Context guest : guests) {
      guest.setCancelled(value);
    }
    if (value) {
      services().forEach(Service::cancel);
    }
  }

  private synchronized List<Service> services() {
    return List.copyOf(services.values());
  }

  /** Ends the running code if the run was cancelled. */
  public static void poll(Context context) {
    if (context.cancelled) {
      throw Stop.cancellation();
    }
  }

  /** The same, where an interrupt of the running thread cancels too. */
  @Internal
  public static void pollThread(Context context) {
    if (context.cancelled || Thread.currentThread().isInterrupted()) {
      throw Stop.cancellation();
    }
  }

  /**
   * Closes the services, and writes what output is left. A service that is asked for later starts
   * anew.
   */
  @Internal
  public void closeServices(@Nullable Diagnostic error) {
    List<Service> open;
    synchronized (this) {
      open = services();
      services.clear();
    }
    try {
      for (Service service : open) {
        service.close(error);
      }
      for (Context guest : guests) {
        guest.closeServices(error);
      }
    } finally {
      out.flush();
    }
  }
}
