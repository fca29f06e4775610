package dev.glint.jit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * The build step that makes a module's classes cheaper for a cold JVM: {@link Padding}, {@link
 * RecordMethods} and {@link LambdaMerger}. A class that has not been through it is as correct, and
 * a second run changes nothing.
 */
public final class ClassRewriter {
  private ClassRewriter() {}

  /** Rewrites the classes under a folder. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    Map<Path, ClassNode> classes = read(root);
    LambdaMerger merger = new LambdaMerger(classes.values());
    Set<ClassNode> changed = new HashSet<>(merger.merge());
    for (Map.Entry<Path, ClassNode> file : classes.entrySet()) {
      ClassNode type = file.getValue();
      boolean padded = Padding.apply(type);
      boolean expanded = RecordMethods.expand(type);
      if (merger.isLeftOver(type)) {
        Files.delete(file.getKey());
      } else if (padded || expanded || changed.contains(type)) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        Files.write(file.getKey(), writer.toByteArray());
      }
    }
    for (LambdaClass shared : merger.sharedClasses()) {
      Files.write(root.resolve(shared.name() + ".class"), shared.toBytes());
    }
  }

  private static Map<Path, ClassNode> read(Path root) throws IOException {
    Map<Path, ClassNode> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(file, type);
      }
    }
    return classes;
  }
}
