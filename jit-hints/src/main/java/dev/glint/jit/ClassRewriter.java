package dev.glint.jit;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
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

  /**
   * Takes a module's folder of classes; or a jar, and then its folders of libraries that have no
   * kernels.
   */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    if (Files.isDirectory(root)) {
      rewrite(root, root, false);
      return;
    }
    try (FileSystem jar = FileSystems.newFileSystem(root)) {
      for (String library : List.of(arguments).subList(1, arguments.length)) {
        rewrite(jar.getPath("/"), jar.getPath("/", library), true);
      }
    }
  }

  private static void rewrite(Path root, Path folder, boolean allCold) throws IOException {
    Map<Path, ClassNode> classes = read(folder);
    LambdaMerger merger = new LambdaMerger(classes.values(), allCold);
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
