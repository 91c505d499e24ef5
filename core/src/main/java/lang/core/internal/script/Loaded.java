package lang.core.internal.script;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import lang.core.internal.compiler.Compiler;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Session;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** Code that an engine has compiled and loaded, to run as often as it stays right. */
record Loaded(Executable executable, Method main, boolean isHopeful) {
  /**
   * The code counts on the present values of the {@code foreseen} scope, unless a function of the
   * host could change them while it runs.
   */
  static Loaded of(Program program, Source source, Session session, @Nullable Scope foreseen) {
    Host own = session.context().host();
    boolean hopeful = foreseen != null && !foreseen.marshaller.hasImported();
    Host host = hopeful ? own : own.with(Host.Trait.REENTRANT);
    // It may compile the functions of earlier scripts again, and they can be of any depth.
    Executable executable =
        Threads.compile(
            source.length() + Analysis.ADOPTED_LENGTH,
            () -> Compiler.compile(program, session.dialect().id(), source, host));
    return hopeful && requireNonNull(foreseen).marshaller.hasImported()
        ? of(program, source, session, null)
        : new Loaded(executable, session.load(executable), hopeful);
  }

  boolean isCurrent(Scope scope) {
    return executable.isCurrent() && !(isHopeful && scope.marshaller.hasImported());
  }

  Object run() {
    return Operation.invoke(main);
  }
}
