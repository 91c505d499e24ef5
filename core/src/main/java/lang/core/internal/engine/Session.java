package lang.core.internal.engine;

import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Compiler;
import lang.core.internal.compiler.CompilerProbe;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.frontend.Linkage;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.ir.GlobalUses;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.ContextOwner;
import lang.core.internal.runtime.DeepStacks;
import lang.core.internal.runtime.Services;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Service;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The one way to run code: a dialect's source is analysed and compiled with some {@linkplain
 * CompileOptions options} against some {@linkplain Namespace globals}, and runs in a {@link
 * Context}. A file, a REPL entry, an embedded script, a {@code --with} file and a debugger's
 * expression differ only in those three.
 */
public final class Session implements ContextOwner {
  /**
   * Compiled code. It may speculate on the values of the globals, so it must run next, and only
   * once.
   */
  public record Code(Executable executable, Linkage linkage) {}

  /**
   * The compiler's stack is sized by the source's length, and each expression that it compiles
   * again counts as this many characters.
   */
  private static final int CHARACTERS_PER_EXPRESSION = 3;

  private final Dialect dialect;
  private final CompileOptions options;
  private final Namespace globals;
  private final Runner runner;
  private final Services services;
  private final Context context;

  /** The files that this session's sources import, so that each is analysed once. */
  private final SourceGraph sources;

  /** The session whose services this one uses in place of its own, if any. */
  private @Nullable Session serviceOwner;

  /** Begins a run of its own. {@code program} is what {@link Context#program} yields. */
  public Session(
      Dialect dialect, CompileOptions options, Namespace globals, Host host, Source program) {
    this(dialect, options, globals, host, program, new Runner(dialect), null);
  }

  /** Makes a new context, which shares the streams of any {@code parent}. */
  public Session(
      Dialect dialect,
      CompileOptions options,
      Namespace globals,
      Host host,
      Source program,
      Runner runner,
      @Nullable Context parent) {
    this.dialect = dialect;
    this.options = options;
    this.globals = globals;
    this.runner = runner;
    runner.dialects.add(dialect);
    this.services = runner.newServices();
    this.context = new Context(options.withTraits(host), program, this, parent);
    this.sources = new SourceGraph(context.host(), options);
  }

  /** A session in which to compile a whole program that is only to be looked at. */
  public static Session toInspect(Analysis analysis) {
    return new Session(
        analysis.dialect(),
        CompileOptions.DEFAULT,
        MapNamespace.ofProgram(),
        analysis.unit().host(),
        analysis.source());
  }

  private Session(Session model, Namespace globals) {
    this.dialect = model.dialect;
    this.options = model.options;
    this.globals = globals;
    this.runner = model.runner;
    this.services = model.services;
    this.context = model.context;
    this.sources = model.sources;
    this.serviceOwner = model.serviceOwner;
  }

  /** The same dialect, options and context, with other globals. */
  public Session with(Namespace other) {
    return new Session(this, other);
  }

  /**
   * Makes this session, which has run nothing, use the other's services. Files of one dialect call
   * each other directly, so they must agree on state such as a flag that a call leaves.
   */
  public void shareServicesOf(Session other) {
    serviceOwner = other;
  }

  public Dialect dialect() {
    return dialect;
  }

  public CompileOptions options() {
    return options;
  }

  public Context context() {
    return context;
  }

  public Runner runner() {
    return runner;
  }

  /** Analyses, compiles and runs a source, on this thread, and yields its value. */
  public Object execute(Source source) {
    return run(compile(analyse(source)));
  }

  /** Runs the front end. Like {@link #compile}, it defines and assigns nothing. */
  public Analysis analyse(Source source) {
    return Analysis.of(
        dialect,
        source,
        context.host(),
        options,
        globals,
        new DependencyEdges(sources, context.program(), false));
  }

  /** The likely mistakes of a prompt's entry, which depend on this session's globals. */
  public List<Diagnostic> likelyMistakes(Source source) {
    CompileOptions checking = options.with(CompileOptions.Feature.ANALYSIS_ONLY);
    return Analysis.of(dialect, source, context.host(), checking, globals).diagnostics().stream()
        .filter(Diagnostic::isLikelyMistake)
        .toList();
  }

  /** Compiles what was analysed against this session's globals. Any static errors are thrown. */
  public Code compile(Analysis analysis) {
    Source source = analysis.source();
    Program program = lower(analysis);
    GlobalUses uses = usesOf(program, source);
    return new Code(
        compile(program, source, analysis.unit().state().dependencies.linkedLength(), uses),
        analysis.linkage(uses));
  }

  /** Compiles the IR of a whole program, only to show the compiler's work to the probe. */
  public Executable compileFor(Analysis analysis, Program program, CompilerProbe probe) {
    Source source = analysis.source();
    GlobalUses uses = usesOf(program, source);
    return DeepStacks.compile(
        source.length() + analysis.unit().state().dependencies.linkedLength(),
        () -> Compiler.compile(program, dialect.id(), source, options, globals, uses, probe));
  }

  /** Runs IR that the core has made itself. Observers do not see it. */
  Object runIr(Program program, Source source) {
    return run(new Code(compile(program, source, 0, usesOf(program, source)), Linkage.NONE));
  }

  /** Runs the code on this thread, and lets the globals take in its definitions. */
  public Object run(Code code) {
    Method main = runner.load(code.executable(), context);
    globals.begin(code.linkage());
    try {
      return Operation.invoke(main);
    } finally {
      globals.end(code.linkage());
    }
  }

  /** Does the work on a thread with a deep stack, waits for it, and writes out what it printed. */
  public Outcome runAndWait(Supplier<Object> work) {
    return runner.runAndWait(
        () -> {
          Object value = work.get();
          context.out().flush();
          return value;
        });
  }

  /** Ends the run, and yields the outcome, or a worse one if writing the last output failed. */
  public Outcome close(Outcome outcome) {
    try {
      try {
        runner.closeServices(outcome.errors().isEmpty() ? null : outcome.errors().get(0));
      } finally {
        context.out().flush();
      }
      return outcome;
    } catch (RuntimeException failure) {
      return outcome.status() == Status.SUCCESS ? Outcome.of(failure) : outcome;
    }
  }

  @Override
  public <T extends Service> T service(Class<T> type) {
    return serviceOwner != null ? serviceOwner.service(type) : services.get(type, context);
  }

  @Override
  public CancellationToken token() {
    return runner.token();
  }

  @Override
  public ImportMap importMap() {
    return options.importMap();
  }

  @Override
  public Object evaluate(Source source) {
    return with(MapNamespace.ofProgram()).execute(source);
  }

  @Override
  public void report(Throwable failure) {
    context.printError(new Renderer(false).render(runner.noteBackgroundFailure(failure)));
  }

  /** The IR of a source, with whatever the run's observers need in it. */
  public Program lower(Analysis analysis) {
    return DeepStacks.compile(
        analysis.source().length(),
        () -> {
          Program program =
              PluginFault.guard(dialect, analysis.source(), analysis.checked().lowering());
          for (Observer observer : runner.observers) {
            program = observer.instrument(program, analysis);
          }
          return program;
        });
  }

  GlobalUses usesOf(Program program, Source source) {
    return !globals.isPersistent() && globals.imports().isEmpty()
        ? GlobalUses.NONE
        : DeepStacks.compile(source.length(), () -> GlobalUses.of(program.body()));
  }

  private Executable compile(Program program, Source source, int linkedLength, GlobalUses uses) {
    int recompiled = uses.used().isEmpty() ? 0 : options.limits().mostRecompiled();
    return DeepStacks.compile(
        source.length() + linkedLength + CHARACTERS_PER_EXPRESSION * recompiled,
        () -> Compiler.compile(program, dialect.id(), source, options, globals, uses, null));
  }
}
