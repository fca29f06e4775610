package dev.glint.jit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives the cold lambdas of a package one {@link LambdaClass} for each interface. The JVM would
 * generate a class for each lambda on its first use, some 600 of them for a first query.
 *
 * <p>A shared class hides from the JIT which lambda it calls, so kernels keep their own. Cold are
 * the lambdas of the JDK's interfaces on objects, which no kernel uses, and those of an interface
 * marked {@link ColdLambdas}. Serializable ones stay as they are.
 */
final class LambdaMerger {
  private static final List<Class<?>> JDK_INTERFACES =
      List.of(
          BiConsumer.class,
          BiFunction.class,
          BinaryOperator.class,
          BooleanSupplier.class,
          Consumer.class,
          Function.class,
          IntFunction.class,
          Predicate.class,
          Runnable.class,
          Supplier.class,
          UnaryOperator.class);

  private record Group(String packageName, Type functional, Method method) {}

  private record Site(ClassNode host, MethodNode method, InvokeDynamicInsnNode call) {}

  private final boolean allCold;
  private final Set<String> cold = new HashSet<>();
  private final Map<Group, List<Site>> groups = new LinkedHashMap<>();
  private final Set<String> calledClasses = new HashSet<>();
  private final List<LambdaClass> sharedClasses = new ArrayList<>();

  LambdaMerger(Collection<ClassNode> classes, boolean allCold) {
    this.allCold = allCold;
    JDK_INTERFACES.forEach(type -> cold.add(Type.getInternalName(type)));
    String mark = Type.getDescriptor(ColdLambdas.class);
    for (ClassNode type : classes) {
      if (type.invisibleAnnotations != null
          && type.invisibleAnnotations.stream()
              .anyMatch(annotation -> annotation.desc.equals(mark))) {
        cold.add(type.name);
      }
    }
    for (ClassNode type : classes) {
      if (!LambdaClass.isOne(type)) {
        type.methods.forEach(method -> findSites(type, method));
      }
    }
  }

  private void findSites(ClassNode host, MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        calledClasses.add(call.owner);
      } else if (instruction instanceof InvokeDynamicInsnNode call
          && call.bsm.getName().equals("metafactory")
          && (allCold || cold.contains(Type.getReturnType(call.desc).getInternalName()))) {
        Group group =
            new Group(
                host.name.substring(0, host.name.lastIndexOf('/') + 1),
                Type.getReturnType(call.desc),
                new Method(call.name, ((Type) call.bsmArgs[0]).getDescriptor()));
        groups
            .computeIfAbsent(group, unused -> new ArrayList<>())
            .add(new Site(host, method, call));
      }
    }
  }

  /** Makes every site call its shared class, and returns the classes that this changed. */
  List<ClassNode> merge() {
    List<ClassNode> changed = new ArrayList<>();
    groups.forEach(
        (group, sites) -> {
          List<LambdaClass.Body> bodies = new ArrayList<>();
          for (Site site : sites) {
            bodies.add(
                new LambdaClass.Body(
                    List.of(Type.getArgumentTypes(site.call.desc)),
                    (Type) site.call.bsmArgs[2],
                    callable(site.host, (Handle) site.call.bsmArgs[1])));
            changed.add(site.host);
          }
          LambdaClass shared =
              new LambdaClass(group.packageName, group.functional, group.method, bodies);
          sharedClasses.add(shared);
          for (int id = 0; id < sites.size(); id++) {
            Site site = sites.get(id);
            Method factory = shared.factory(bodies.get(id));
            site.method.instructions.insertBefore(site.call, new LdcInsnNode(id));
            site.method.instructions.set(
                site.call,
                new MethodInsnNode(
                    Opcodes.INVOKESTATIC,
                    shared.name(),
                    factory.getName(),
                    factory.getDescriptor(),
                    false));
          }
        });
    return changed;
  }

  List<LambdaClass> sharedClasses() {
    return sharedClasses;
  }

  /**
   * Whether a class is a shared one from an earlier build, whose callers have all been compiled
   * again.
   */
  boolean isLeftOver(ClassNode type) {
    return LambdaClass.isOne(type) && !calledClasses.contains(type.name);
  }

  /**
   * A static method that the package may call: the lambda's own body, or a new one in the host,
   * which has the rights that the lambda had.
   */
  private static Handle callable(ClassNode host, Handle target) {
    boolean inInterface = (host.access & Opcodes.ACC_INTERFACE) != 0;
    if (target.getTag() == Opcodes.H_INVOKESTATIC
        && target.getOwner().equals(host.name)
        && !inInterface) {
      for (MethodNode body : host.methods) {
        if ((body.access & Opcodes.ACC_SYNTHETIC) != 0
            && body.name.equals(target.getName())
            && body.desc.equals(target.getDesc())) {
          body.access &= ~Opcodes.ACC_PRIVATE;
          return target;
        }
      }
    }
    MethodNode bridge =
        bridge(target, "call$" + host.methods.size(), inInterface ? Opcodes.ACC_PUBLIC : 0);
    host.methods.add(bridge);
    return new Handle(Opcodes.H_INVOKESTATIC, host.name, bridge.name, bridge.desc, inInterface);
  }

  private static MethodNode bridge(Handle target, String name, int visibility) {
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != Opcodes.H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    String descriptor =
        Type.getMethodDescriptor(
            constructs ? owner : Type.getReturnType(target.getDesc()),
            parameters.toArray(new Type[0]));
    MethodNode bridge =
        new MethodNode(
            visibility | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC, name, descriptor, null, null);
    GeneratorAdapter code = new GeneratorAdapter(bridge, bridge.access, name, descriptor);
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    }
    code.loadArgs();
    int invoke =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          default -> Opcodes.INVOKESPECIAL;
        };
    code.visitMethodInsn(
        invoke, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    code.returnValue();
    return bridge;
  }
}
