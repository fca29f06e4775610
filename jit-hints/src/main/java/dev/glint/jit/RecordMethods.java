package dev.glint.jit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes out a record's {@code equals} and {@code hashCode}. As compiled, each builds a tree of
 * method handles on its first call, which takes a millisecond or more, and is slow until the JIT
 * has flattened it. The results are the JDK's.
 */
final class RecordMethods {
  private static final String OBJECT = Type.getDescriptor(Object.class);

  /** The class that compares and hashes a primitive, by {@link Type#getSort}. */
  private static final List<Class<?>> WRAPPERS =
      List.of(
          Void.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Float.class,
          Long.class,
          Double.class);

  private RecordMethods() {}

  /** Whether the class had such a method. */
  static boolean expand(ClassNode type) {
    boolean changed = false;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode call
            && call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
            && !call.name.equals("toString")) {
          List<Handle> fields =
              Arrays.stream(call.bsmArgs).skip(2).map(Handle.class::cast).toList();
          method.instructions.clear();
          method.localVariables = null;
          GeneratorAdapter code =
              new GeneratorAdapter(method, method.access, method.name, method.desc);
          if (call.name.equals("equals")) {
            writeEquals(code, Type.getObjectType(type.name), fields);
          } else {
            writeHashCode(code, Type.getObjectType(type.name), fields);
          }
          changed = true;
        }
      }
    }
    return changed;
  }

  private static void writeEquals(GeneratorAdapter code, Type self, List<Handle> fields) {
    Label differs = new Label();
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, differs);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.loadThis();
      code.getField(self, field.getName(), type);
      code.loadArg(0);
      code.checkCast(self);
      code.getField(self, field.getName(), type);
      if (type.getSort() < Type.ARRAY) {
        code.invokeStatic(
            Type.getType(WRAPPERS.get(type.getSort())),
            new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
        code.ifZCmp(GeneratorAdapter.NE, differs);
      } else {
        code.invokeStatic(
            Type.getType(Objects.class), new Method("equals", "(" + OBJECT + OBJECT + ")Z"));
        code.ifZCmp(GeneratorAdapter.EQ, differs);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(differs);
    code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.push(false);
    code.returnValue();
  }

  private static void writeHashCode(GeneratorAdapter code, Type self, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      boolean primitive = type.getSort() < Type.ARRAY;
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      code.getField(self, field.getName(), type);
      code.invokeStatic(
          Type.getType(primitive ? WRAPPERS.get(type.getSort()) : Objects.class),
          new Method("hashCode", "(" + (primitive ? field.getDesc() : OBJECT) + ")I"));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }
}
