package dev.glint.cli.jshell;

import dev.glint.core.task.Cancellation;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Lets Ctrl-C end a loop that was typed at the prompt, also inside a task. No thread can be stopped
 * from outside.
 */
public final class LoopInterruption {
  private static volatile boolean requested;

  private LoopInterruption() {}

  /** Snippets call this before each jump backwards. */
  public static void check() {
    if (requested) {
      Cancellation.checkCaller();
    }
  }

  static void request(boolean on) {
    requested = on;
  }

  static byte[] addChecks(byte[] classFile) {
    ClassReader reader;
    try {
      reader = new ClassReader(classFile);
    } catch (IllegalArgumentException newerThanAsm) {
      // Jobs can still be cancelled.
      return classFile;
    }
    ClassWriter writer = new ClassWriter(0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new CheckingLoops(
                super.visitMethod(access, name, descriptor, signature, exceptions));
          }
        },
        0);
    return writer.toByteArray();
  }

  private static final class CheckingLoops extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();

    CheckingLoops(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        visitMethodInsn(
            Opcodes.INVOKESTATIC,
            Type.getInternalName(LoopInterruption.class),
            "check",
            "()V",
            false);
      }
      super.visitJumpInsn(opcode, target);
    }
  }
}
