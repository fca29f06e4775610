package dev.glint.trim;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Copies a library's class among a module's own, with one method that does nothing. The copy comes
 * first on the class path, so tests run the code that is shipped.
 */
public final class MethodEmptier {
  private MethodEmptier() {}

  /**
   * Takes the name of a class on the class path, that of its method without a result, and the
   * folder of classes.
   */
  public static void main(String[] arguments) throws IOException {
    String file = arguments[0].replace('.', '/') + ".class";
    ClassNode type = new ClassNode();
    try (InputStream in =
        Thread.currentThread().getContextClassLoader().getResourceAsStream(file)) {
      if (in == null) {
        throw new IllegalArgumentException("There is no class " + arguments[0]);
      }
      new ClassReader(in).accept(type, 0);
    }
    List<MethodNode> named =
        type.methods.stream()
            .filter(method -> method.name.equals(arguments[1]) && method.desc.endsWith(")V"))
            .toList();
    if (named.size() != 1) {
      throw new IllegalArgumentException(
          arguments[0] + " has " + named.size() + " methods void " + arguments[1]);
    }
    MethodNode method = named.get(0);
    method.instructions.clear();
    method.tryCatchBlocks.clear();
    method.localVariables = null;
    method.visitInsn(Opcodes.RETURN);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    Path copy = Path.of(arguments[2], file);
    Files.createDirectories(copy.getParent());
    Files.write(copy, writer.toByteArray());
  }
}
