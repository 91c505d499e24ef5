package lang.core.internal.compiler.emit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.FunctionIr;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.internal.runtime.Site;
import lang.core.runtime.Closure;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes one class. Objects that its code uses sit in static final fields, where the JIT folds
 * them.
 */
final class ClassFile {
  private static final String OBJECT_DESCRIPTOR = "Ljava/lang/Object;";

  final Linker linker;
  private final String name;
  private final String parent;
  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        // Code casts each reference where it uses it, so frames need no precise types.
        @Override
        protected String getCommonSuperClass(String a, String b) {
          return Descriptors.OBJECT;
        }
      };
  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> constantIndex = new IdentityHashMap<>();
  private final Map<String, NavigableMap<Integer, Site>> sites = new HashMap<>();
  private final Map<String, NavigableMap<Integer, Span>> origins = new HashMap<>();

  ClassFile(Linker linker, String name, String parent, List<String> interfaces, String sourceName) {
    this.linker = linker;
    this.name = name;
    this.parent = parent;
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER,
        name,
        null,
        parent,
        interfaces.toArray(new String[0]));
    writer.visitSource(sourceName, null);
  }

  void addRoutine(Routine routine, String method) {
    addMethod(routine, Opcodes.ACC_STATIC, method, Descriptors.of(routine));
  }

  void addEntry(Routine routine) {
    Routine.InstanceMethod entry = requireNonNull(routine.entry);
    addMethod(routine, 0, entry.method(), Descriptors.of(routine));
    if (entry.method().equals("callWide")) {
      MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "wideArity", "()I", null, null);
      code.visitLdcInsn(requireNonNull(entry.owner().info).arity());
      code.visitInsn(Opcodes.IRETURN);
      code.visitMaxs(0, 0);
    }
  }

  /** Adds the fields, and a constructor that leaves them zero. */
  void addData(List<ClassLayout.Field> fields) {
    for (ClassLayout.Field field : fields) {
      linker.nameOf(field.declaredClass);
      writer.visitField(
          Opcodes.ACC_PUBLIC
              | (field.layout.isStatic ? Opcodes.ACC_STATIC : 0)
              | (field.initialisedFrom != null ? Opcodes.ACC_FINAL : 0),
          field.name,
          Descriptors.ofField(field),
          null,
          null);
      if (field.initialisedFrom != null) {
        addCopying(field.initialisedFrom, field);
      }
    }
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  void pushConstant(MethodVisitor code, Object value) {
    Integer index = constantIndex.get(value);
    if (index == null) {
      index = constants.size();
      constants.add(value);
      constantIndex.put(value, index);
    }
    if (value instanceof ClassImage.Supplied supplied) {
      linker.needs(supplied.type());
    }
    code.visitFieldInsn(Opcodes.GETSTATIC, name, "constant" + index, OBJECT_DESCRIPTOR);
  }

  ClassImage finish(Closure.@Nullable Info info, @Nullable FunctionIr ir) {
    if (!constants.isEmpty()) {
      addInitialiser();
    }
    return new ClassImage(
        name.replace('/', '.'), writer.toByteArray(), constants, sites, origins, info, ir);
  }

  private void addMethod(Routine routine, int access, String method, String descriptor) {
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_PUBLIC | access, method, descriptor, null, null);
    MethodWriter body = new MethodWriter(this, code, routine);
    sites.put(method, body.write());
    if (!body.spans.isEmpty()) {
      origins.put(method, body.spans);
    }
  }

  /** The initialiser of a holder class, which has one field and no constants. */
  private void addCopying(ClassLayout.Field from, ClassLayout.Field to) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    InstructionWriter instructions = new InstructionWriter(this, code);
    instructions.access(from, false);
    instructions.access(to, true);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  private void addInitialiser() {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    code.visitLdcInsn(org.objectweb.asm.Type.getObjectType(name));
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        linker.nameOf(ProgramLoader.class),
        "constants",
        "(Ljava/lang/Class;)[Ljava/lang/Object;",
        false);
    for (int i = 0; i < constants.size(); i++) {
      writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "constant" + i, OBJECT_DESCRIPTOR, null, null);
      code.visitInsn(Opcodes.DUP);
      code.visitIntInsn(Opcodes.SIPUSH, i);
      code.visitInsn(Opcodes.AALOAD);
      code.visitFieldInsn(Opcodes.PUTSTATIC, name, "constant" + i, OBJECT_DESCRIPTOR);
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
