package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.compiler.emit.Linker;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.infer.Specializer;
import lang.core.internal.compiler.passes.Counters;
import lang.core.internal.compiler.passes.Polls;
import lang.core.internal.compiler.passes.Splitter;
import lang.core.internal.compiler.passes.TailCallPass;
import lang.core.ir.Program;
import lang.core.runtime.Host;
import lang.core.source.Source;

/** The back end, pass by pass. */
public final class Compiler {
  private Compiler() {}

  public static Executable compile(Program program, Source source, Host host) {
    List<Routine> routines = Specializer.specialize(program, !host.has(Host.Trait.UNOPTIMISED));
    routines = TailCallPass.eliminate(routines, program.tailCalls());
    List<Routine> small = new ArrayList<>();
    for (Routine routine : routines) {
      if (host.has(Host.Trait.CANCELLABLE)) {
        Polls.insert(routine);
      }
      small.addAll(Splitter.split(routine));
    }
    for (Routine routine : small) {
      Counters.narrow(routine);
    }
    return new Linker(source.name()).link(small);
  }
}
