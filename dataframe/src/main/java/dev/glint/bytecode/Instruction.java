package dev.glint.bytecode;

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

  public boolean loads(int variable) {
    return (action == Action.LOAD_OBJECT || action == Action.LOAD_PRIMITIVE) && slot == variable;
  }
}
