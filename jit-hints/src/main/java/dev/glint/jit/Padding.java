package dev.glint.jit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Applies {@link OutOfLine} to compiled classes. HotSpot honours its own such annotation only
 * inside the JDK, but inlines no method of more than 325 bytes; so a marked method gets that much
 * unreachable code at its end. A class that has not been through this step is as correct.
 */
public final class Padding {
  /** HotSpot's {@code FreqInlineSize}. */
  private static final int LARGEST_INLINED = 325;

  private static final String MARK = Type.getDescriptor(OutOfLine.class);

  private Padding() {}

  /** Rewrites the classes under a folder. The mark is removed, so a second run changes nothing. */
  public static void main(String[] arguments) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        byte[] padded = pad(bytes);
        if (padded != bytes) {
          Files.write(file, padded);
        }
      }
    }
  }

  /** The very same array if the class has no mark. */
  static byte[] pad(byte[] compiled) {
    if (!new String(compiled, StandardCharsets.ISO_8859_1).contains(MARK)) {
      return compiled;
    }
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(compiled)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] exceptions) {
                return new Padded(super.visitMethod(access, name, type, signature, exceptions));
              }
            },
            0);
    return writer.toByteArray();
  }

  private static final class Padded extends MethodVisitor {
    private boolean marked;

    Padded(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
      marked |= type.equals(MARK);
      return type.equals(MARK) ? null : super.visitAnnotation(type, visible);
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      if (marked) {
        // The verifier checks unreachable code too, so this throws what its frame claims to hold.
        super.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
        for (int i = 0; i < LARGEST_INLINED; i++) {
          super.visitInsn(Opcodes.NOP);
        }
        super.visitInsn(Opcodes.ATHROW);
      }
      super.visitMaxs(Math.max(stack, 1), locals);
    }
  }
}
