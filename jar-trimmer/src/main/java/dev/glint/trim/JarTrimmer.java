package dev.glint.trim;

import dev.glint.trim.TrimRules.Directive;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Removes from a jar, in place, the classes and methods of some libraries that cannot run. It fails
 * if the code that stays needs a class that is missing, or uses reflection that the rules do not
 * cover.
 */
public final class JarTrimmer {
  private static final String SUFFIX = ".class";

  private JarTrimmer() {}

  /**
   * Takes the jar, the file of {@link TrimRules}, and the prefix of the libraries' packages. Any
   * further arguments are classes, for each of which it prints why it stays.
   */
  public static void main(String[] arguments) throws IOException {
    TrimRules rules = new TrimRules(Files.readAllLines(Path.of(arguments[1])), arguments[2]);
    Reachability kept = trim(Path.of(arguments[0]), rules);
    for (String name : List.of(arguments).subList(3, arguments.length)) {
      System.out.println(kept.why((arguments[2] + name).replace('.', '/')));
    }
  }

  static Reachability trim(Path jar, TrimRules rules) throws IOException {
    Map<String, ClassNode> library = new TreeMap<>();
    Map<String, List<String>> others = new TreeMap<>();
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      List<Path> entries;
      try (Stream<Path> all = Files.walk(files.getPath("/"))) {
        entries = all.sorted(Comparator.reverseOrder()).toList();
      }
      for (Path entry : entries) {
        String path = entry.toString();
        if (!path.endsWith(SUFFIX)) {
          continue;
        }
        String name = path.substring(1, path.length() - SUFFIX.length());
        if (rules.applies(Directive.TRIM, name)) {
          library.put(name, withStubs(read(files, name, 0), rules));
        } else {
          others.put(name, Reachability.parents(read(files, name, ClassReader.SKIP_CODE)));
        }
      }
      Reachability kept = new Reachability(library, others, rules);
      for (String name : others.keySet()) {
        kept.addRoot(read(files, name, ClassReader.SKIP_DEBUG));
      }
      if (!kept.faults().isEmpty()) {
        throw new IllegalStateException(
            "The jar cannot be trimmed safely. Extend the rules.\n"
                + String.join("\n", kept.faults()));
      }
      for (ClassNode type : library.values()) {
        rewrite(files.getPath("/" + type.name + SUFFIX), type, kept);
      }
      for (Path entry : entries) {
        deleteIfEmpty(entry);
      }
      return kept;
    }
  }

  private static ClassNode read(FileSystem files, String name, int flags) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(Files.readAllBytes(files.getPath("/" + name + SUFFIX))) {
      // Some of Calcite's annotations of local variables point outside their method.
      @Override
      protected Label readLabel(int offset, Label[] labels) {
        return offset < labels.length ? super.readLabel(offset, labels) : new Label();
      }
    }.accept(type, flags);
    return type;
  }

  /** Replaces the methods that are cut or skipped. */
  private static ClassNode withStubs(ClassNode type, TrimRules rules) {
    for (MethodNode method : type.methods) {
      dropUnread(method, rules);
      boolean cut = rules.applies(Directive.CUT, type, method);
      if (method.instructions.size() == 0
          || !(cut || rules.applies(Directive.SKIP, type, method))) {
        continue;
      }
      method.instructions.clear();
      method.tryCatchBlocks.clear();
      method.maxStack = 3;
      if (cut) {
        String error = Type.getInternalName(UnsupportedOperationException.class);
        method.visitTypeInsn(Opcodes.NEW, error);
        method.visitInsn(Opcodes.DUP);
        method.visitLdcInsn("This method is left out of the all-in-one jar.");
        method.visitMethodInsn(
            Opcodes.INVOKESPECIAL, error, "<init>", "(Ljava/lang/String;)V", false);
      }
      method.visitInsn(cut ? Opcodes.ATHROW : Opcodes.RETURN);
    }
    return type;
  }

  private static void rewrite(Path entry, ClassNode type, Reachability kept) throws IOException {
    if (!kept.keeps(type.name)) {
      Files.delete(entry);
      return;
    }
    type.methods.removeIf(method -> !kept.keeps(type, method));
    type.innerClasses.removeIf(
        inner -> inner.name.startsWith(type.name + "$") && !kept.keeps(inner.name));
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    FileTime time = Files.getLastModifiedTime(entry);
    Files.write(entry, writer.toByteArray());
    Files.setLastModifiedTime(entry, time);
  }

  private static void deleteIfEmpty(Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      try (Stream<Path> inside = Files.list(entry)) {
        if (inside.findAny().isEmpty()) {
          Files.delete(entry);
        }
      }
    }
  }

  /** Drops the names of locals, and the annotations that nothing loads. Line numbers stay. */
  private static void dropUnread(MethodNode method, TrimRules rules) {
    method.localVariables = null;
    method.invisibleAnnotations = null;
    method.invisibleParameterAnnotations = null;
    method.visibleParameterAnnotations = null;
    method.visibleTypeAnnotations = null;
    method.invisibleTypeAnnotations = null;
    method.visibleLocalVariableAnnotations = null;
    method.invisibleLocalVariableAnnotations = null;
    if (method.visibleAnnotations != null) {
      method.visibleAnnotations.removeIf(
          annotation ->
              !rules.applies(Directive.LOAD, Type.getType(annotation.desc).getInternalName()));
    }
    for (AbstractInsnNode instruction : method.instructions) {
      instruction.visibleTypeAnnotations = null;
      instruction.invisibleTypeAnnotations = null;
    }
  }
}
