package lang.core.internal.compiler.emit;

import java.lang.reflect.Method;
import java.util.NavigableMap;
import java.util.TreeMap;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.Allocate;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.CallUnboxed;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.InstanceOf;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.Instruction.Write;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Signature;
import lang.core.internal.runtime.InlineCache;
import lang.core.internal.runtime.Site;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode of single instructions, whose operands are on the stack. */
final class InstructionWriter {
  private static final String BOOTSTRAP =
      "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
          + "Ljava/lang/invoke/MethodHandle;I)Ljava/lang/invoke/CallSite;";

  final NavigableMap<Integer, Site> sites = new TreeMap<>();
  private final ClassFile file;
  private final Linker linker;
  private final MethodVisitor code;
  private int line = -1;

  InstructionWriter(ClassFile file, MethodVisitor code) {
    this.file = file;
    this.linker = file.linker;
    this.code = code;
  }

  /** Casts the operand just pushed to what the instruction wants. */
  void cast(Instruction instruction, int index) {
    Class<?> wanted =
        instruction instanceof CallJava call
            ? call.method().getParameterTypes()[index]
            : instruction instanceof Primitive plain
                ? plain.takes().get(index)
                : instruction instanceof Write write && index == 1
                    ? write.field().declaredClass
                    : Object.class;
    if (!wanted.isPrimitive() && wanted != Object.class) {
      code.visitTypeInsn(Opcodes.CHECKCAST, linker.nameOf(wanted));
    }
    ClassLayout.Field field = fieldOf(instruction);
    if (field != null && !field.layout.isStatic && index == 0) {
      code.visitTypeInsn(Opcodes.CHECKCAST, linker.nameOf(field.layout, field.layout.parts() - 1));
    }
    if (instruction instanceof CallClosure call && (index == 0 || (call.wide() && index == 2))) {
      code.visitTypeInsn(
          Opcodes.CHECKCAST, linker.nameOf(index == 0 ? Closure.class : Object[].class));
    }
  }

  void write(FlatNode.Apply apply) {
    Instruction instruction = apply.instruction();
    ClassLayout.Field field = fieldOf(instruction);
    if (field != null) {
      access(field, instruction instanceof Write);
    } else if (instruction instanceof Constant constant) {
      constant(constant.value(), apply.type());
    } else if (instruction instanceof Convert) {
      convert(apply.children().get(0).type(), apply.type());
    } else if (instruction instanceof Primitive plain) {
      code.visitInsn(plain.opcode());
    } else if (instruction instanceof Instruction.Mark mark) {
      mark(mark.site());
    } else if (instruction instanceof InstanceOf test) {
      code.visitTypeInsn(Opcodes.INSTANCEOF, linker.nameOf(test.type()));
    } else if (instruction instanceof Instruction.HasLayout test) {
      code.visitTypeInsn(Opcodes.INSTANCEOF, linker.nameOf(test.layout(), 0));
    } else if (instruction instanceof Allocate allocate) {
      allocate(allocate.layout());
    } else if (instruction instanceof CallJava call) {
      callJava(call);
    } else if (instruction instanceof CallRoutine call) {
      Linker.Address address = linker.addressOf(call.routine());
      invoke(
          Opcodes.INVOKESTATIC,
          address.owner(),
          address.method(),
          Descriptors.of(call.routine()),
          call.site());
      if (apply.type() == JvmType.NEVER) {
        constant(null, JvmType.NEVER);
      }
    } else if (instruction instanceof Instruction.HasEntry test) {
      code.visitTypeInsn(Opcodes.INSTANCEOF, linker.nameOf(EntryInterfaces.of(test.signature())));
    } else if (instruction instanceof CallUnboxed call) {
      Signature signature = call.signature();
      invoke(
          Opcodes.INVOKEINTERFACE,
          linker.nameOf(EntryInterfaces.of(signature)),
          signature.name,
          Descriptors.of(signature.parameters, signature.result),
          call.site());
    } else if (instruction instanceof CallClosure call) {
      int arguments = apply.children().size() - 2;
      invoke(
          Opcodes.INVOKEVIRTUAL,
          linker.nameOf(Closure.class),
          call.wide() ? "call" : "call" + arguments,
          Descriptors.ofEntry(arguments, call.wide()),
          call.site());
    }
  }

  /**
   * Jumps if whether the two operands on the stack, which are of this type, are in the relation is
   * {@code wanted}.
   */
  void jumpIf(Relation relation, boolean wanted, JvmType type, Label target) {
    int family =
        switch (type) {
          case LONG, DOUBLE -> Opcodes.IFEQ;
          case REF -> Opcodes.IF_ACMPEQ;
          default -> Opcodes.IF_ICMPEQ;
        };
    if (family == Opcodes.IFEQ) {
      // The two forms differ in the side that they put a NaN on, which must be the false one.
      boolean wantsLess = relation == Relation.BELOW || relation == Relation.AT_MOST;
      code.visitInsn(
          type == JvmType.LONG ? Opcodes.LCMP : wantsLess ? Opcodes.DCMPG : Opcodes.DCMPL);
    }
    code.visitJumpInsn(family + (wanted ? relation : relation.opposite()).offset(), target);
  }

  /** Sends the errors that a program may catch, between two labels, to a handler. */
  void guard(Label start, Label end, Label handler) {
    code.visitTryCatchBlock(start, end, handler, linker.nameOf(RunError.class));
    code.visitTryCatchBlock(start, end, handler, linker.nameOf(StackOverflowError.class));
  }

  void drop(JvmType type) {
    int size = Descriptors.of(type).getSize();
    if (size > 0) {
      code.visitInsn(size == 1 ? Opcodes.POP : Opcodes.POP2);
    }
  }

  private void constant(@Nullable Object value, JvmType type) {
    switch (type) {
      case BOOL ->
          code.visitInsn(
              value instanceof Boolean truth && truth ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
      case INT -> code.visitLdcInsn(value == null ? Integer.valueOf(0) : value);
      case LONG -> code.visitLdcInsn(value == null ? Long.valueOf(0) : value);
      case DOUBLE -> code.visitLdcInsn(value == null ? Double.valueOf(0) : value);
      case REF -> {
        if (value == null) {
          code.visitInsn(Opcodes.ACONST_NULL);
        } else {
          file.pushConstant(code, value);
        }
      }
      case NEVER -> {
        // The verifier must see that control stops here.
        code.visitInsn(Opcodes.ACONST_NULL);
        code.visitInsn(Opcodes.ATHROW);
      }
      case VOID -> {}
    }
  }

  private void convert(JvmType from, JvmType to) {
    if (to == JvmType.VOID) {
      drop(from);
      return;
    }
    if (from == JvmType.INT || to == JvmType.INT) {
      // To the JVM, a boolean is an int already.
      if (from == JvmType.LONG || to == JvmType.LONG) {
        code.visitInsn(to == JvmType.INT ? Opcodes.L2I : Opcodes.I2L);
      }
      return;
    }
    if (from.isPrimitive()) {
      String box = linker.nameOf(from.box());
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          box,
          "valueOf",
          "(" + Descriptors.of(from) + ")L" + box + ";",
          false);
    }
    if (to.isPrimitive()) {
      String box = linker.nameOf(to.box());
      code.visitTypeInsn(Opcodes.CHECKCAST, box);
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          box,
          Descriptors.of(to).getClassName() + "Value",
          "()" + Descriptors.of(to),
          false);
    }
  }

  private void allocate(ClassLayout layout) {
    if (!layout.hasInstances) {
      code.visitInsn(Opcodes.ACONST_NULL);
      return;
    }
    String name = linker.nameOf(layout, layout.parts() - 1);
    code.visitTypeInsn(Opcodes.NEW, name);
    code.visitInsn(Opcodes.DUP);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, name, "<init>", "()V", false);
  }

  void access(ClassLayout.Field field, boolean writes) {
    linker.nameOf(field.declaredClass);
    int opcode =
        field.layout.isStatic
            ? (writes ? Opcodes.PUTSTATIC : Opcodes.GETSTATIC)
            : (writes ? Opcodes.PUTFIELD : Opcodes.GETFIELD);
    code.visitFieldInsn(
        opcode,
        linker.nameOf(field.layout, field.index / ClassLayout.FIELDS_PER_CLASS),
        field.name,
        Descriptors.ofField(field));
  }

  private void callJava(CallJava call) {
    Method method = call.method();
    // The verifier may look up any class in the signature, and a plug-in's are not our loader's.
    for (Class<?> parameter : method.getParameterTypes()) {
      linker.nameOf(parameter);
    }
    linker.nameOf(method.getReturnType());
    String owner = linker.nameOf(method.getDeclaringClass());
    String descriptor = org.objectweb.asm.Type.getMethodDescriptor(method);
    if (call.remembers()) {
      mark(call.site());
      Handle bootstrap =
          new Handle(
              Opcodes.H_INVOKESTATIC,
              linker.nameOf(InlineCache.class),
              "bootstrap",
              BOOTSTRAP,
              false);
      code.visitInvokeDynamicInsn(
          method.getName(),
          descriptor,
          bootstrap,
          new Handle(
              Opcodes.H_INVOKESTATIC,
              owner,
              method.getName(),
              descriptor,
              linker.isInterface(owner)),
          linker.inlineCacheKeys);
    } else {
      invoke(Opcodes.INVOKESTATIC, owner, method.getName(), descriptor, call.site());
    }

    if (RunError.class.isAssignableFrom(method.getReturnType())) {
      code.visitInsn(Opcodes.ATHROW);
    }
  }

  private void invoke(
      int opcode, String owner, String name, String descriptor, @Nullable Site site) {
    mark(site);
    code.visitMethodInsn(opcode, owner, name, descriptor, linker.isInterface(owner));
  }

  /** Ties the next instruction to its place in the source. */
  private void mark(@Nullable Site site) {
    if (site != null) {
      Label here = new Label();
      code.visitLabel(here);
      sites.put(here.getOffset(), site);
      if (site.classFileLine() != line) {
        line = site.classFileLine();
        code.visitLineNumber(line, here);
      }
    }
  }

  private static ClassLayout.@Nullable Field fieldOf(Instruction instruction) {
    return instruction instanceof Read read
        ? read.field()
        : instruction instanceof Write write ? write.field() : null;
  }
}
