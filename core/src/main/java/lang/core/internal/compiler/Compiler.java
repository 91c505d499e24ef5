package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.CompileOptions.Feature;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.compiler.emit.Linker;
import lang.core.internal.compiler.flat.FlatVerifier;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.infer.Specializer;
import lang.core.internal.compiler.passes.Counters;
import lang.core.internal.compiler.passes.Inlining;
import lang.core.internal.compiler.passes.LoopOutlining;
import lang.core.internal.compiler.passes.Polls;
import lang.core.internal.compiler.passes.ProfilerMarkers;
import lang.core.internal.compiler.passes.SlotStorage;
import lang.core.internal.compiler.passes.Splitter;
import lang.core.internal.compiler.passes.StackChecks;
import lang.core.internal.compiler.passes.StaticConstants;
import lang.core.internal.compiler.passes.Switches;
import lang.core.internal.compiler.passes.TailCallPass;
import lang.core.internal.compiler.verify.IrVerifier;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.ir.GlobalUses;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Program;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** The back end, stage by stage. With assertions on, as in tests, it checks every pass's work. */
public final class Compiler {
  private final CompileOptions options;
  private final @Nullable CompilerProbe probe;
  private List<Routine> routines = List.of();

  private Compiler(CompileOptions options, @Nullable CompilerProbe probe) {
    this.options = options;
    this.probe = probe;
  }

  /**
   * Compiles a program against its globals, and defines or assigns none of them.
   *
   * @param dialect the name of the program's maker, to blame if the IR is malformed
   * @param uses what the program does with the globals
   */
  public static Executable compile(
      Program program,
      String dialect,
      Source source,
      CompileOptions options,
      Namespace globals,
      GlobalUses uses,
      @Nullable CompilerProbe probe) {
    IrVerifier.verify(program, dialect);
    return new Compiler(options, probe).run(program, source, globals, uses);
  }

  /** Compiles a tiny program, only so that the JVM loads the back end's classes. */
  public static void warmUp() {
    Source source = Source.of("", "");
    Expr body = Ir.lambda("", List.of(), null, Ir.array(List.of(Ir.TRUE), source.whole()));
    compile(
        new Program(body, Program.TailCalls.ALL),
        "",
        source,
        CompileOptions.DEFAULT,
        MapNamespace.ofProgram(),
        GlobalUses.NONE,
        null);
  }

  private Executable run(Program program, Source source, Namespace globals, GlobalUses uses) {
    Limits limits = options.limits();
    Limits.Passes sizes = limits.passes;
    Origins origins = probe == null ? Origins.NONE : probe.origins();
    routines = Specializer.specialize(program, limits.inference, globals, uses, origins);
    after(Pass.INFERENCE);
    if (options.has(Feature.PROFILED)) {
      routines.forEach(ProfilerMarkers::insert);
      after(Pass.PROFILER_MARKERS);
    }
    routines = TailCallPass.eliminate(routines, program.tailCalls(), origins);
    after(Pass.TAIL_CALLS);
    // A debugger may read a variable before it has its value.
    StaticConstants.apply(routines, options.has(Feature.STEPS) ? 0 : sizes.constants(), origins);
    after(Pass.STATIC_CONSTANTS);
    new Inlining(sizes.largestOperation(), sizes.mostInstructionsRead(), origins).apply(routines);
    after(Pass.INLINING);
    new Switches(sizes.shortestSwitch(), sizes.longestSwitch(), origins).apply(routines);
    after(Pass.SWITCHES);
    if (sizes.outlinedLoopInputs() > 0) {
      routines = LoopOutlining.apply(routines, sizes.outlinedLoopInputs(), origins);
      after(Pass.LOOP_OUTLINING);
    }
    new Counters(sizes.largestCountedLoop(), origins).apply(routines);
    after(Pass.COUNTERS);
    if (options.has(Feature.CANCELLABLE)) {
      routines.forEach(new Polls(options.has(Feature.HOST_THREAD))::apply);
      after(Pass.POLLS);
    }
    if (options.has(Feature.HOST_THREAD)) {
      StackChecks.insert(routines, limits.stack);
      after(Pass.STACK_CHECKS);
    }
    routines = SlotStorage.assign(routines, origins);
    after(Pass.SLOT_STORAGE);
    List<Routine> parts = new ArrayList<>();
    for (Routine routine : routines) {
      parts.addAll(Splitter.split(routine, sizes.largestWhole(), sizes.largestPart(), origins));
    }
    routines = parts;
    after(Pass.SPLITTING);
    return new Linker(source.name(), sizes.classSize(), limits.caches.inlineCacheKeys(), origins)
        .link(routines);
  }

  private void after(Pass pass) {
    if (Compiler.class.desiredAssertionStatus()) {
      FlatVerifier.verify(routines, pass.title());
    }
    if (probe != null) {
      probe.afterPass().accept(pass, routines);
    }
  }
}
