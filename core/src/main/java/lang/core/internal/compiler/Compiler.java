package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lang.core.internal.compiler.CompileOptions.Feature;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.compiler.emit.Linker;
import lang.core.internal.compiler.flat.FlatVerifier;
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

/** The back end, stage by stage. With assertions on, as in tests, it checks every pass's work. */
public final class Compiler {
  private final CompileOptions options;
  private List<Routine> routines = List.of();

  private Compiler(CompileOptions options) {
    this.options = options;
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
      GlobalUses uses) {
    IrVerifier.verify(program, dialect);
    return new Compiler(options).run(program, source, globals, uses);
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
        GlobalUses.NONE);
  }

  private Executable run(Program program, Source source, Namespace globals, GlobalUses uses) {
    Limits limits = options.limits();
    Limits.Passes sizes = limits.passes;
    after("inference", Specializer.specialize(program, limits.inference, globals, uses));
    if (options.has(Feature.PROFILED)) {
      each("profiler markers", ProfilerMarkers::insert);
    }
    after("tail calls", TailCallPass.eliminate(routines, program.tailCalls()));
    // A debugger may read a variable before it has its value.
    StaticConstants.apply(routines, options.has(Feature.STEPS) ? 0 : sizes.constants());
    after("static constants", routines);
    each("inlining", new Inlining(sizes.largestOperation(), sizes.mostInstructionsRead())::apply);
    each("switches", new Switches(sizes.shortestSwitch(), sizes.longestSwitch())::apply);
    if (sizes.outlinedLoopInputs() > 0) {
      after("loop outlining", LoopOutlining.apply(routines, sizes.outlinedLoopInputs()));
    }
    each("counters", new Counters(sizes.largestCountedLoop())::apply);
    if (options.has(Feature.CANCELLABLE)) {
      each("polls", new Polls(options.has(Feature.HOST_THREAD))::apply);
    }
    if (options.has(Feature.HOST_THREAD)) {
      StackChecks.insert(routines, limits.stack);
      after("stack checks", routines);
    }
    after("slot storage", SlotStorage.assign(routines));
    List<Routine> parts = new ArrayList<>();
    for (Routine routine : routines) {
      parts.addAll(Splitter.split(routine, sizes.largestWhole(), sizes.largestPart()));
    }
    after("splitting", parts);
    return new Linker(source.name(), sizes.classSize(), limits.caches.inlineCacheKeys())
        .link(routines);
  }

  private void each(String pass, Consumer<Routine> rewrite) {
    routines.forEach(rewrite);
    after(pass, routines);
  }

  private void after(String pass, List<Routine> result) {
    routines = result;
    if (Compiler.class.desiredAssertionStatus()) {
      FlatVerifier.verify(routines, pass);
    }
  }
}
