package dev.glint.bytecode;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * One instruction of a method, as far as it matters to where an object goes.
 *
 * @param slot the local variable of a load or a store
 * @param name that of the field or method that it names, or empty
 * @param descriptor that of the field or method, or empty
 */
public record Instruction(Action action, int slot, String name, String descriptor) {
  /** What an instruction does. */
  public enum Action {
    LOAD_OBJECT,
    LOAD_PRIMITIVE,
    STORE_OBJECT,
    GET_FIELD,
    PUT_FIELD,
    /** A call that the class of its receiver decides. */
    CALL,
    /** A call of a constructor, or of a superclass's method. */
    CALL_SPECIAL,
    CAST,
    TEST_NULL,
    RETURN,
    OTHER
  }

  static Instruction of(AbstractInsnNode node) {
    Action action =
        switch (node.getOpcode()) {
          case Opcodes.ALOAD -> Action.LOAD_OBJECT;
          case Opcodes.ILOAD, Opcodes.LLOAD, Opcodes.FLOAD, Opcodes.DLOAD -> Action.LOAD_PRIMITIVE;
          case Opcodes.ASTORE -> Action.STORE_OBJECT;
          case Opcodes.GETFIELD -> Action.GET_FIELD;
          case Opcodes.PUTFIELD -> Action.PUT_FIELD;
          case Opcodes.INVOKEVIRTUAL, Opcodes.INVOKEINTERFACE -> Action.CALL;
          case Opcodes.INVOKESPECIAL -> Action.CALL_SPECIAL;
          case Opcodes.CHECKCAST -> Action.CAST;
          case Opcodes.IFNULL, Opcodes.IFNONNULL -> Action.TEST_NULL;
          case Opcodes.IRETURN,
              Opcodes.LRETURN,
              Opcodes.FRETURN,
              Opcodes.DRETURN,
              Opcodes.ARETURN,
              Opcodes.RETURN ->
              Action.RETURN;
          default -> Action.OTHER;
        };
    if (node instanceof FieldInsnNode field) {
      return new Instruction(action, -1, field.name, field.desc);
    } else if (node instanceof MethodInsnNode method) {
      return new Instruction(action, -1, method.name, method.desc);
    }
    return new Instruction(
        action, node instanceof VarInsnNode variable ? variable.var : -1, "", "");
  }

  public boolean loads(int variable) {
    return (action == Action.LOAD_OBJECT || action == Action.LOAD_PRIMITIVE) && slot == variable;
  }
}
