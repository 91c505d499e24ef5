package lang.conformance;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tick-tock's usual scheduler under a host. Latches stand in for clocks: an actor that is wrongly
 * held up never opens the latch that the others wait for.
 */
class ParallelSchedulerTest {
  private static final int PATIENCE_SECONDS = 60;

  /** Starts so many of the class {@code Caller}, each with a number, and then sends {@code go}. */
  private static final String CROWD =
      """
      actor Crowd() state __initialization__()
        message __initialize__() send hire(%d) ;
        message hire(n) when => n start Caller(n) send hire(n - 1) => true send go() ; ;
      ; ;
      """;

  private final ScriptEngine engine = new ScriptEngineManager().getEngineByName("ticktock");
  private final CountDownLatch printed = new CountDownLatch(1);

  ParallelSchedulerTest() {
    engine
        .getContext()
        .setErrorWriter(
            new StringWriter() {
              @Override
              public void flush() {
                if (getBuffer().length() > 0) {
                  printed.countDown();
                }
              }
            });
  }

  @Test
  void eachOfManyEntriesEndsOnlyAfterItsMessageIsHandled() throws ScriptException {
    AtomicInteger handled = new AtomicInteger();
    engine.put("count", (IntSupplier) handled::incrementAndGet);
    engine.eval("actor A() state __initialization__() message ping() count() ; ; ;");
    CompiledScript ping = ((Compilable) engine).compile("send ping()");
    for (int sent = 1; sent <= 1000; sent++) {
      ping.eval();
      assertEquals(sent, handled.get());
    }
  }

  @Test
  void anActorMayCallBackWhicheverThreadTheHostUsesNext() throws Exception {
    AtomicInteger handled = new AtomicInteger();
    CompiledScript inner = ((Compilable) engine).compile("0");
    engine.put("back", (Callable<Object>) () -> inner.eval() + " " + handled.incrementAndGet());
    engine.eval("actor A() state __initialization__() message ping() back() ; ; ;");
    CompiledScript ping = ((Compilable) engine).compile("send ping()");
    Semaphore turn = new Semaphore(1, true);
    Callable<Object> host =
        () -> {
          for (int i = 0; i < 500; i++) {
            turn.acquire();
            ping.eval();
            turn.release();
          }
          return null;
        };
    ExecutorService hosts = Executors.newFixedThreadPool(2);
    try {
      for (Future<Object> done : hosts.invokeAll(List.of(host, host), PATIENCE_SECONDS, SECONDS)) {
        done.get();
      }
    } finally {
      hosts.shutdownNow();
    }
    assertEquals(1000, handled.get());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"out(\"\")", "when => to == 1 out(\"\") ;", "when => to == id out(\"\") ;"})
  void aReplacedActorIsFreed(String commands) throws Exception {
    String actor =
        "actor %s() state __initialization__() message __initialize__() set s(nan) ; ;"
            + " state s(id) message m(to) "
            + commands
            + " ; ; ;";
    engine.eval(actor.formatted("B") + actor.formatted("C") + actor.formatted("A") + "send m(1)");
    // An actor holds its class, so the class is freed only if the actor is.
    WeakReference<Object> replaced = new WeakReference<>(engine.get("A"));
    assertEquals("<class A>", String.valueOf(replaced.get()));
    engine.eval(actor.formatted("A"));
    for (int i = 0; i < 100 && replaced.get() != null; i++) {
      System.gc();
      engine.eval(String.valueOf(i));
    }
    assertNull(replaced.get());
  }

  @Test
  void tenThousandActorsWaitForOneHostOnAFewThreadsWhileOthersRun() throws ScriptException {
    List<Integer> calls = new ArrayList<>();
    Set<Thread> threads = new HashSet<>();
    AtomicInteger inside = new AtomicInteger();
    engine.put(
        "visit",
        (IntConsumer)
            id -> {
              assertEquals(1, inside.incrementAndGet());
              await(printed);
              calls.add(id);
              threads.add(Thread.currentThread());
              inside.decrementAndGet();
            });
    // The last line is printed only once every caller has come as far as its first call.
    engine.eval(
        """
        class Caller(id) state __initialization__()
          message go() send calling() visit(id) sleep(0) visit(-id) ;
        ; ;
        actor Bystander() state __initialization__(n)
          message calling()
            set __initialization__((n ?? 0) + 1)
            when => n == 9999 sleep(0.01) errln("all are waiting") ;
          ;
        ; ;
        """
            + CROWD.formatted(10_000));
    assertEquals(
        IntStream.rangeClosed(-10_000, 10_000).filter(id -> id != 0).boxed().toList(),
        calls.stream().sorted().toList());
    assertTrue(
        threads.size() <= Runtime.getRuntime().availableProcessors() + 2,
        threads.size() + " threads");
  }

  /** The suite cannot hold this case, since it also runs each one with all actors on one thread. */
  @Test
  void aFileThatSleepsHoldsUpNoActorThatDoesNotCallIt() {
    String cases =
        """
        dialect: ticktock
        extension: .tt

        === the sleepers never wake
        class Sleeper() state __initialization__() message go() nap(10000) ; ; ;
        actor Main() state __initialization__() message __initialize__()
          start Sleeper() start Sleeper() start Sleeper() send go()
          sleep(0.1) outln("awake") exit(0)
        ; ; ;
        --- file nap.micro
        fn nap(seconds) sleep seconds;
        --- with
        nap.micro
        --- stdout
        awake
        """;
    SuiteTest.check(
        new InProcess(Programs.DIALECTS), CaseFile.parse(Source.of("nap.cases", cases)).get(0));
  }

  @Test
  void anActorThatCallsWithoutEndStarvesNoOtherCaller() throws ScriptException {
    Set<Integer> seen = new HashSet<>();
    engine.put(
        "visit",
        (IntUnaryOperator)
            id -> {
              assertDoesNotThrow(() -> Thread.sleep(3));
              seen.add(id);
              return seen.size();
            });
    engine.eval(
        """
        class Caller(id) state __initialization__()
          message go(to) when => (to ?? id) == id && visit(id) < 8 send go(id) ; ;
        ; ;
        """
            + CROWD.formatted(8));
    assertEquals(8, seen.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit(3)", "head([])"})
  void aRunEndsThoughAHostFunctionNeverDoes(String ending) throws Exception {
    Semaphore never = new Semaphore(0);
    CountDownLatch entered = new CountDownLatch(1);
    List<Object> after = new ArrayList<>();
    engine.put(
        "hang",
        (Runnable)
            () -> {
              entered.countDown();
              never.acquireUninterruptibly();
            });
    engine.put("note", (IntConsumer) after::add);
    engine
        .getContext()
        .setReader(
            new StringReader("") {
              @Override
              public int read(char[] buffer, int offset, int length) {
                await(entered);
                return -1;
              }
            });
    String program =
        """
        class Caller(id) state __initialization__()
          message go() hang() note(-1) ;
          message again() note(1) ;
        ; ;
        actor Ender() state __initialization__() message go() in(1) %s ; ; ;
        """
                .formatted(ending)
            + CROWD.formatted(5);
    String message = assertThrows(ScriptException.class, () -> engine.eval(program)).getMessage();
    assertTrue(message.contains(ending.equals("exit(3)") ? "status 3" : "empty list"), message);
    // The handlers that were cut short stay so, and their actors take the next message.
    never.release();
    engine.eval("send again()");
    assertEquals(List.of(1, 1, 1, 1, 1), after);
  }

  @Test
  void interruptingTheHostInterruptsItsFunction() {
    Thread host = Thread.currentThread();
    CountDownLatch interrupted = new CountDownLatch(1);
    engine.put(
        "hang",
        (Callable<Object>)
            () -> {
              try {
                host.interrupt();
                return new CountDownLatch(1).await(PATIENCE_SECONDS * 2, SECONDS);
              } finally {
                interrupted.countDown();
              }
            });
    assertEquals(
        "interrupted",
        assertThrows(ScriptException.class, () -> engine.eval(Programs.handler("hang()")))
            .getMessage());
    assertTrue(Thread.interrupted());
    await(interrupted);
  }

  @Test
  void aHostFunctionMayLeaveItsThreadInterrupted() throws ScriptException {
    List<Object> seen = new ArrayList<>();
    engine.put("flag", (Runnable) () -> Thread.currentThread().interrupt());
    engine.put("note", (IntConsumer) seen::add);
    engine.eval(Programs.handler("flag() sleep(0.01) note(1)"));
    assertEquals(List.of(1), seen);
  }

  @Test
  void aReplayedHandlerKeepsTheVariablesThatItHasRead() throws ScriptException {
    List<Object> seen = new ArrayList<>();
    engine.put("flag", 1);
    engine.put("note", (IntConsumer) seen::add);
    engine.put(
        "clear",
        (Callable<Object>)
            () -> {
              engine.put("flag", 0);
              return engine.eval("0");
            });
    engine.eval(Programs.handler("let was = flag clear() sleep(0) note(was) note(flag)"));
    assertEquals(List.of(1, 0), seen);
  }

  private static void await(CountDownLatch latch) {
    assertTrue(assertDoesNotThrow(() -> latch.await(PATIENCE_SECONDS, SECONDS)));
  }
}
