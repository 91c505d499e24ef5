package lang.cli.debug;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import jdk.jfr.Recording;
import jdk.jfr.RecordingState;
import jdk.jfr.consumer.RecordedClass;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Session;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.internal.runtime.Site;
import lang.core.ir.Program;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * The observer behind {@code lang run --profile}. It samples a run with the JDK's Flight Recorder,
 * which can stop a thread anywhere and sees through inlining. A thread's own stack trace is taken
 * only at safe points, and would blame the loops.
 */
public final class Profiler implements Observer {
  private static final Duration PERIOD = Duration.ofMillis(5);

  private final CompletableFuture<Recording> recording =
      CompletableFuture.supplyAsync(Profiler::start, work -> Threads.start("profiler", work));
  private final Map<String, ProgramLoader> loaders = new ConcurrentHashMap<>();

  private final FunctionPlaces functions = new FunctionPlaces();

  @Override
  public CompileOptions prepare(CompileOptions options) {
    return options.with(CompileOptions.Feature.PROFILED);
  }

  @Override
  public void begins(Session session) {
    awaitStart();
  }

  /** Waits for the recorder, which takes most of a second to start. */
  public void awaitStart() {
    recorder();
  }

  @Override
  public Program instrument(Program program, Analysis file) {
    functions.add(program, file.dialect().syntax());
    return program;
  }

  @Override
  public void loaded(ProgramLoader loader) {
    loaders.put(loader.getName(), loader);
  }

  public Profile finish() {
    Recording done = recorder();
    Path file = done.getDestination();
    Profile profile = new Profile();
    try {
      stop(done);
      try (RecordingFile events = new RecordingFile(file)) {
        while (events.hasMoreEvents()) {
          profile.add(stackOf(events.readEvent()));
        }
      }
      Files.delete(file);
      // The recorder's own shutdown hook would remove its folder, but the process is about to halt.
      new File(System.getProperty("jdk.jfr.repository", file.toString())).delete();
    } catch (IOException failure) {
      throw UsageError.file("read", "the samples", failure);
    }
    return profile;
  }

  private Recording recorder() {
    try {
      return recording.join();
    } catch (CompletionException unavailable) {
      throw new UsageError(
          "this Java has no working Flight Recorder",
          "--profile needs the module jdk.jfr, and a temporary folder to write in");
    }
  }

  private static Recording start() {
    try {
      Recording recording = new Recording();
      recording.enable("jdk.ExecutionSample").withPeriod(PERIOD);
      recording.setDestination(Files.createTempFile("lang", ".jfr"));
      recording.start();
      return recording;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void stop(Recording recording) {
    try {
      recording.stop();
    } catch (IllegalStateException stoppedByCtrlC) {
      for (int round = 0; round < 500 && recording.getState() != RecordingState.CLOSED; round++) {
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  /**
   * The user's functions and built-ins, outermost first. A function that calls itself stands once.
   */
  private List<Profile.Place> stackOf(RecordedEvent sample) {
    List<RecordedFrame> frames =
        sample.getStackTrace() == null ? List.of() : sample.getStackTrace().getFrames();
    List<Profile.Place> stack = new ArrayList<>();
    for (int i = frames.size() - 1; i >= 0; i--) {
      Map.Entry<Integer, Site> found = siteOf(frames.get(i));
      if (found != null && found.getValue().isInSource()) {
        Site site = found.getValue();
        Profile.Place function = functions.of(site);
        if (stack.isEmpty() || !stack.get(stack.size() - 1).equals(function)) {
          stack.add(function);
        }
        if (site.builtin() != null && i > 0 && found.getKey() == frames.get(i).getBytecodeIndex()) {
          stack.add(new Profile.Place(site.builtin(), "built-in", 0, true));
        }
      }
    }
    if (!stack.isEmpty() && sample.getStackTrace().isTruncated()) {
      stack.add(0, Profile.CUT);
    }
    return stack;
  }

  private Map.@Nullable Entry<Integer, Site> siteOf(RecordedFrame frame) {
    return sitesOf(frame).floorEntry(Math.max(0, frame.getBytecodeIndex()));
  }

  private NavigableMap<Integer, Site> sitesOf(RecordedFrame frame) {
    RecordedClass type = frame.getMethod().getType();
    String name = type.getClassLoader() == null ? null : type.getClassLoader().getName();
    ProgramLoader loader = name == null ? null : loaders.get(name);
    return loader == null
        ? Collections.emptyNavigableMap()
        : loader.sitesOf(type.getName(), frame.getMethod().getName());
  }
}
