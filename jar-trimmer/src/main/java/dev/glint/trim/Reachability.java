package dev.glint.trim;

import dev.glint.trim.TrimRules.Directive;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.MethodRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the classes and methods of libraries that the rest of a jar can reach. A virtual call
 * reaches every method of its name and descriptor in a class that is constructed anywhere, so the
 * search errs towards keeping. It cannot follow reflection, and reports each use of it as a fault
 * until the rules cover it.
 */
final class Reachability {
  /** The JDK calls these without naming them. */
  private static final Set<String> IMPLICIT =
      Set.of(
          "values",
          "valueOf",
          "readObject",
          "readResolve",
          "writeObject",
          "writeReplace",
          "$deserializeLambda$");

  private static final Pattern REFLECTION =
      Pattern.compile(
          "java/lang/Class#(forName|newInstance|get(Declared)?(Method|Constructor)s?)"
              + "|java/lang/ClassLoader#loadClass|java/util/ServiceLoader#load"
              + "|java/util/ResourceBundle#getBundle|java/lang/invoke/MethodHandles\\$Lookup#find.*");

  private final Map<String, ClassNode> library;
  private final Map<String, List<String>> others;
  private final TrimRules rules;

  /** Each class or method that is reached, with the one that first needed it. */
  private final Map<String, String> reached = new HashMap<>();

  private final Set<String> constructed = new HashSet<>();
  private final Set<String> initialized = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> virtualCalls = new HashSet<>();
  private final Map<String, List<Runnable>> awaitingCall = new HashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Set<String> faults = new TreeSet<>();

  /** The {@code others} are the jar's remaining classes, each with its direct supertypes. */
  Reachability(Map<String, ClassNode> library, Map<String, List<String>> others, TrimRules rules) {
    this.library = library;
    this.others = others;
    this.rules = rules;
    for (String name : library.keySet()) {
      if (rules.applies(Directive.LOAD, name)) {
        need(name, "the rules");
      }
    }
  }

  /** Takes every method of a class outside the libraries to run. */
  void addRoot(ClassNode type) {
    Remapper needs = needs(type.name, false);
    type.fields.forEach(field -> needs.mapDesc(field.desc));
    for (String parent : parents(type)) {
      needs.map(parent);
      declare(parent);
    }
    for (MethodNode method : type.methods) {
      scan(type, method, false);
    }
    while (!pending.isEmpty()) {
      pending.poll().run();
    }
  }

  boolean keeps(String type) {
    return reached.containsKey(type);
  }

  boolean keeps(ClassNode type, MethodNode method) {
    return reached.containsKey(id(type, method));
  }

  /** What would make the trimmed jar unsafe, each with the calls that lead to it. */
  Set<String> faults() {
    return faults;
  }

  /** The chain of uses from a class or method back to code outside the libraries. */
  String why(String member) {
    StringBuilder chain = new StringBuilder(member);
    for (String user = reached.get(member); user != null; user = reached.get(user)) {
      chain.append("\n    used by ").append(user);
    }
    return chain.toString();
  }

  private void need(String name, String user) {
    ClassNode type = library.get(name);
    if (type != null) {
      if (reached.putIfAbsent(name, user) == null) {
        pending.add(() -> load(type));
      }
    } else if (!others.containsKey(name)
        && reached.putIfAbsent(name, user) == null
        && jdkClass(name) == null) {
      faults.add("The jar lacks " + name + ", which is used by " + why(user));
    }
  }

  private void load(ClassNode type) {
    Remapper needs = needs(type.name, false);
    for (String parent : parents(type)) {
      need(parent, type.name);
      declare(parent);
    }
    // Reflection on a class resolves the types of its fields and the class around it.
    type.fields.forEach(field -> needs.mapDesc(field.desc));
    int nested = type.name.lastIndexOf('$');
    if (nested > 0 && library.containsKey(type.name.substring(0, nested))) {
      need(type.name.substring(0, nested), type.name);
    }
    boolean annotation = (type.access & Opcodes.ACC_ANNOTATION) != 0;
    boolean enumeration = (type.access & Opcodes.ACC_ENUM) != 0;
    for (MethodNode method : type.methods) {
      boolean implicit =
          IMPLICIT.contains(method.name) && (enumeration || !method.name.startsWith("value"));
      if (implicit || annotation || rules.applies(Directive.KEEP, type, method)) {
        reach(type, method, type.name);
      }
    }
    if ((type.access & Opcodes.ACC_INTERFACE) != 0) {
      construct(type);
    }
  }

  /** The JDK may call any method that one of its own types declares. */
  private void declare(String parent) {
    Class<?> type = declared.add(parent) ? jdkClass(parent) : null;
    for (; type != null; type = type.getSuperclass()) {
      for (Method[] methods : List.of(type.getMethods(), type.getDeclaredMethods())) {
        for (Method method : methods) {
          callVirtual(method.getName() + Type.getMethodDescriptor(method));
        }
      }
    }
  }

  private void construct(ClassNode type) {
    if (!constructed.add(type.name)) {
      return;
    }
    for (MethodNode method : type.methods) {
      if ((method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
          && !method.name.equals("<init>")) {
        Runnable reach = () -> reach(type, method, type.name);
        if (virtualCalls.contains(method.name + method.desc)) {
          reach.run();
        } else {
          awaitingCall
              .computeIfAbsent(method.name + method.desc, key -> new ArrayList<>())
              .add(reach);
        }
      }
    }
  }

  private void callVirtual(String signature) {
    if (virtualCalls.add(signature)) {
      pending.addAll(awaitingCall.getOrDefault(signature, List.of()));
    }
  }

  /** Reaches the declarations that a call may be resolved to. */
  private void resolve(String owner, String name, String descriptor, String user) {
    ClassNode type = library.get(owner);
    if (type != null) {
      for (MethodNode method : type.methods) {
        if (method.name.equals(name) && method.desc.equals(descriptor)) {
          reach(type, method, user);
          return;
        }
      }
    }
    parents(owner).forEach(parent -> resolve(parent, name, descriptor, user));
  }

  private void reach(ClassNode type, MethodNode method, String user) {
    if (reached.putIfAbsent(id(type, method), user) == null) {
      need(type.name, user);
      if ((type.access & Opcodes.ACC_INTERFACE) == 0) {
        initialize(type.name, id(type, method));
      }
      if (method.name.equals("<init>")) {
        construct(type);
      }
      pending.add(() -> scan(type, method, true));
    }
  }

  private void initialize(String name, String user) {
    ClassNode type = library.get(name);
    if (type != null && initialized.add(name)) {
      initialize(type.superName, user);
      type.methods.stream()
          .filter(method -> method.name.equals("<clinit>"))
          .forEach(method -> reach(type, method, user));
    }
  }

  /** The field may be inherited, also from an interface. */
  private void readStatic(String owner, String name, String user) {
    ClassNode type = library.get(owner);
    if (type != null && type.fields.stream().anyMatch(field -> field.name.equals(name))) {
      initialize(owner, user);
    } else {
      parents(owner).forEach(parent -> readStatic(parent, name, user));
    }
  }

  private void scan(ClassNode type, MethodNode method, boolean checked) {
    String user = id(type, method);
    Remapper needs = needs(user, checked);
    needs.mapMethodDesc(method.desc);
    needs.mapSignature(method.signature, false);
    method.exceptions.forEach(needs::mapType);
    method.accept(new MethodRemapper(new MethodVisitor(Opcodes.ASM9) {}, needs));
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        call(
            call.owner,
            call.name,
            call.desc,
            call.getOpcode() == Opcodes.INVOKEVIRTUAL
                || call.getOpcode() == Opcodes.INVOKEINTERFACE,
            user);
        if (checked
            && isReflection(call.owner + "#" + call.name)
            && !rules.applies(Directive.REFLECTS, type.name)) {
          faults.add("The rules do not cover the reflection in " + why(user));
        }
      } else if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.GETSTATIC) {
        readStatic(field.owner, field.name, user);
      } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
        for (Object argument : dynamic.bsmArgs) {
          if (argument instanceof Handle handle) {
            call(
                handle.getOwner(),
                handle.getName(),
                handle.getDesc(),
                handle.getTag() == Opcodes.H_INVOKEVIRTUAL
                    || handle.getTag() == Opcodes.H_INVOKEINTERFACE,
                user);
          }
        }
      }
    }
  }

  private boolean isReflection(String method) {
    return REFLECTION.matcher(method).matches() || rules.applies(Directive.REFLECTIVE, method);
  }

  private void call(String owner, String name, String descriptor, boolean virtual, String user) {
    resolve(owner, name, descriptor, user);
    if (virtual) {
      callVirtual(name + descriptor);
    }
  }

  /** Needs each class that it is shown. Code outside the libraries may name optional ones. */
  private Remapper needs(String user, boolean checked) {
    return new Remapper(Opcodes.ASM9) {
      @Override
      public String map(String name) {
        if (checked || library.containsKey(name)) {
          need(name, user);
        }
        return name;
      }
    };
  }

  private List<String> parents(String name) {
    ClassNode type = library.get(name);
    return type == null ? others.getOrDefault(name, List.of()) : parents(type);
  }

  static List<String> parents(ClassNode type) {
    List<String> parents = new ArrayList<>(type.interfaces);
    parents.add(type.superName);
    return parents;
  }

  private static String id(ClassNode type, MethodNode method) {
    return type.name + "#" + method.name + method.desc;
  }

  private static @Nullable Class<?> jdkClass(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
