package dev.glint.jit;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Applies {@link OutOfLine}. HotSpot honours its own such annotation only inside the JDK, but
 * inlines no method of more than 325 bytes; so a marked method gets that much unreachable code at
 * its end, and loses the mark.
 */
final class Padding {
  /** HotSpot's {@code FreqInlineSize}. */
  private static final int LARGEST_INLINED = 325;

  private static final String MARK = Type.getDescriptor(OutOfLine.class);

  private Padding() {}

  /** Whether the class had a mark. */
  static boolean apply(ClassNode type) {
    boolean changed = false;
    for (MethodNode method : type.methods) {
      if (method.invisibleAnnotations != null
          && method.invisibleAnnotations.removeIf(mark -> mark.desc.equals(MARK))) {
        pad(method);
        changed = true;
      }
    }
    return changed;
  }

  private static void pad(MethodNode method) {
    if (method.instructions.size() == 0) {
      return;
    }
    // The verifier checks unreachable code too, so this throws what its frame claims to hold.
    method.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
    for (int i = 0; i < LARGEST_INLINED; i++) {
      method.visitInsn(Opcodes.NOP);
    }
    method.visitInsn(Opcodes.ATHROW);
  }
}
