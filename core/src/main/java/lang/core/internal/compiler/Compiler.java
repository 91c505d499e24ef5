package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.compiler.emit.Linker;
import lang.core.internal.compiler.flat.FlatVerifier;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.infer.Setting;
import lang.core.internal.compiler.infer.Specializer;
import lang.core.internal.compiler.passes.Counters;
import lang.core.internal.compiler.passes.Inlining;
import lang.core.internal.compiler.passes.Polls;
import lang.core.internal.compiler.passes.ProfilerMarkers;
import lang.core.internal.compiler.passes.Splitter;
import lang.core.internal.compiler.passes.StackChecks;
import lang.core.internal.compiler.passes.TailCallPass;
import lang.core.internal.compiler.verify.IrVerifier;
import lang.core.ir.Program;
import lang.core.runtime.Host;
import lang.core.source.Source;

/** The back end, stage by stage. With assertions on, as in tests, it checks every pass's work. */
public final class Compiler {
  private final Limits limits;
  private List<Routine> routines = List.of();

  private Compiler(Limits limits) {
    this.limits = limits;
  }

  /** {@code dialect} is the name of the program's maker, to blame if the IR is malformed. */
  public static Executable compile(Program program, String dialect, Source source, Host host) {
    IrVerifier.verify(program, dialect);
    return new Compiler(Limits.of(host)).run(program, source, host);
  }

  private Executable run(Program program, Source source, Host host) {
    Specializer.Budget budget =
        new Specializer.Budget(
            limits.specializations(),
            limits.specializationBudget(),
            limits.patience(),
            limits.mostParameters());
    Specializer.Result inferred = Specializer.specialize(program, budget, setting(host));
    after("inference", inferred.routines());
    if (host.has(Host.Trait.PROFILED)) {
      each("marks", ProfilerMarkers::insert);
    }
    after("tail calls", TailCallPass.eliminate(routines, program.tailCalls()));
    each("inlining", new Inlining(limits.largestOperation())::apply);
    each("counters", new Counters(limits.largestCountedLoop())::apply);
    if (host.has(Host.Trait.CANCELLABLE)) {
      each("polls", new Polls(host.has(Host.Trait.EMBEDDED))::apply);
    }
    if (host.has(Host.Trait.EMBEDDED)) {
      StackChecks.insert(routines);
      after("depth checks", routines);
    }
    List<Routine> parts = new ArrayList<>();
    for (Routine routine : routines) {
      parts.addAll(Splitter.split(routine, limits.largestWhole(), limits.largestPart()));
    }
    after("splitting", parts);
    return new Linker(source.name(), limits.classSize()).link(routines, inferred.assumptions());
  }

  private static Setting setting(Host host) {
    Setting.Foresight foresight =
        host.has(Host.Trait.REENTRANT)
            ? Setting.Foresight.NEVER
            : host.has(Host.Trait.SETTLED)
                ? Setting.Foresight.FOR_GOOD
                : Setting.Foresight.WHILE_IT_RUNS;
    return new Setting(host.streams(), foresight, !host.has(Host.Trait.EMBEDDED));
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
