package dev.glint.bytecode;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.RuntimeMXBean;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The code of a class, if its file is sure to hold what the JVM runs: it lies where the class came
 * from, it is older than this process, and no agent or debugger can have changed the class.
 */
public final class LoadedCode {
  /** Files that were changed before this time may be believed. */
  private static final long TRUSTED_BEFORE = trustedBefore();

  private static final ClassValue<Map<String, List<Instruction>>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<String, List<Instruction>> computeValue(Class<?> type) {
          try {
            return read(type);
          } catch (IOException | URISyntaxException | RuntimeException unreadable) {
            return Map.of();
          }
        }
      };

  private LoadedCode() {}

  /** The instructions of a method that the class itself declares, or null if they are not known. */
  public static @Nullable List<Instruction> of(Class<?> type, String name, String descriptor) {
    return METHODS.get(type).get(name + descriptor);
  }

  /** Whether anything is known of a class, so that a method without code is not in it. */
  public static boolean isKnown(Class<?> type) {
    return !METHODS.get(type).isEmpty();
  }

  private static Map<String, List<Instruction>> read(Class<?> type)
      throws IOException, URISyntaxException {
    String name = type.getName().replace('.', '/') + ".class";
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL resource = type.getResource("/" + name);
    if (source == null || source.getLocation() == null || resource == null) {
      return Map.of();
    }
    File origin = new File(source.getLocation().toURI());
    long changed = (origin.isDirectory() ? new File(origin, name) : origin).lastModified();
    if (changed == 0
        || changed >= TRUSTED_BEFORE
        || !resource.toString().contains(source.getLocation().getPath())) {
      return Map.of();
    }
    try (InputStream in = resource.openStream()) {
      return methods(new ClassReader(in));
    }
  }

  /** The methods that have code, by their name followed by their descriptor. */
  private static Map<String, List<Instruction>> methods(ClassReader file) {
    ClassNode type = new ClassNode();
    file.accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    Map<String, List<Instruction>> methods = new HashMap<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node.getOpcode() >= 0) {
          methods
              .computeIfAbsent(method.name + method.desc, unused -> new ArrayList<>())
              .add(Instruction.of(node));
        }
      }
    }
    return methods;
  }

  private static long trustedBefore() {
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      return Long.MIN_VALUE;
    }
    RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
    for (String option : runtime.getInputArguments()) {
      if (option.startsWith("-javaagent")
          || option.startsWith("-agent")
          || option.startsWith("-Xrun")) {
        return Long.MIN_VALUE;
      }
    }
    return runtime.getStartTime();
  }
}
