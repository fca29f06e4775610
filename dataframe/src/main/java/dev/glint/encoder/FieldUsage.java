package dev.glint.encoder;

import dev.glint.bytecode.Instruction;
import dev.glint.bytecode.Instruction.Action;
import dev.glint.bytecode.LoadedCode;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which fields of a decoder's objects some functions can read, by their compiled code. It follows
 * an object through casts, local variables, tests for null, its fields and its own methods without
 * arguments. An object that goes anywhere else counts as wholly read, with all that it holds.
 */
final class FieldUsage {
  private final ObjectDecoder<?> decoder;
  private final @Nullable PlainFields plain;
  private final boolean[] read;
  private final @Nullable FieldUsage[] nested;
  private final Set<Variable> followed = new HashSet<>();
  private boolean whole;

  private record Variable(List<Instruction> code, int slot) {}

  FieldUsage(ObjectDecoder<?> decoder) {
    this.decoder = decoder;
    this.plain = PlainFields.of(decoder.shape());
    this.whole = plain == null;
    this.read = new boolean[decoder.fieldCount()];
    this.nested = new FieldUsage[read.length];
    for (int i = 0; i < nested.length; i++) {
      ObjectDecoder<?> inner = decoder.field(i).nested();
      nested[i] = inner == null ? null : new FieldUsage(inner);
    }
  }

  /** Counts a function whose method of that name gets the objects as its last argument. */
  void add(Object function, String method, int arity) {
    if (whole) {
      return;
    }
    try {
      if (function.getClass().isHidden()) {
        addLambda(function);
      } else {
        addClass(function.getClass(), method, arity);
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError closed) {
      whole = true;
    }
  }

  /** Makes the decoder leave out what no function reads. */
  void apply() {
    for (int i = 0; i < read.length && !whole; i++) {
      FieldUsage inner = nested[i];
      if (inner != null) {
        inner.apply();
      } else if (!read[i]) {
        decoder.field(i).skipIfHarmless();
      }
    }
  }

  private void addLambda(Object function) throws ReflectiveOperationException {
    SerializedLambda lambda = Property.describe(function);
    String name = lambda.getImplMethodName();
    String descriptor = lambda.getImplMethodSignature();
    boolean isStatic = lambda.getImplMethodKind() == MethodHandleInfo.REF_invokeStatic;
    if (lambda.getImplMethodKind() == MethodHandleInfo.REF_newInvokeSpecial) {
      whole = true;
    } else if (!isStatic && lambda.getCapturedArgCount() == 0) {
      call(name, descriptor);
    } else {
      ClassLoader loader = function.getClass().getClassLoader();
      Method body =
          Class.forName(lambda.getImplClass().replace('/', '.'), false, loader)
              .getDeclaredMethod(
                  name, MethodType.fromMethodDescriptorString(descriptor, loader).parameterArray());
      // A subclass may override any other.
      whole = !isStatic && !Modifier.isPrivate(body.getModifiers());
      followLastParameter(body);
    }
  }

  private void addClass(Class<?> type, String name, int arity) {
    List<Method> bodies = new ArrayList<>();
    int bridges = 0;
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arity) {
        if (method.isBridge()) {
          bridges++;
        } else {
          bodies.add(method);
        }
      }
    }
    whole = bodies.size() != 1 || bridges > 1;
    bodies.forEach(this::followLastParameter);
  }

  private void followLastParameter(Method method) {
    int slot = Modifier.isStatic(method.getModifiers()) ? -1 : 0;
    for (Class<?> parameter : method.getParameterTypes()) {
      slot += PlainFields.slots(parameter);
    }
    follow(
        LoadedCode.of(method.getDeclaringClass(), method.getName(), PlainFields.descriptor(method)),
        slot);
  }

  /** Takes every load of a variable for the object, which can only count too much as read. */
  private void follow(@Nullable List<Instruction> code, int slot) {
    if (code == null) {
      whole = true;
    } else if (followed.add(new Variable(code, slot))) {
      for (int at = 0; at < code.size() && !whole; at++) {
        if (code.get(at).action() == Action.LOAD_OBJECT && code.get(at).slot() == slot) {
          consume(code, at + 1);
        }
      }
    }
  }

  /** The object is on top of the stack when the instruction at {@code at} runs. */
  private void consume(List<Instruction> code, int at) {
    Instruction next = code.get(at);
    switch (next.action()) {
      case CAST -> consume(code, at + 1);
      case TEST_NULL -> {}
      case STORE_OBJECT -> follow(code, next.slot());
      case GET_FIELD -> readField(next.name()).forEach(inner -> inner.consume(code, at + 1));
      case CALL -> {
        List<List<Instruction>> bodies = bodies(next.name(), next.descriptor());
        if (bodies.size() == 1 && isGetter(bodies.get(0))) {
          readField(bodies.get(0).get(1).name()).forEach(inner -> inner.consume(code, at + 1));
        } else {
          call(next.name(), next.descriptor());
        }
      }
      default -> whole = true;
    }
  }

  private void call(String name, String descriptor) {
    List<List<Instruction>> bodies = bodies(name, descriptor);
    whole |= bodies.isEmpty();
    bodies.forEach(body -> follow(body, 0));
  }

  /**
   * All that the object's classes declare of a method. There is none if it has parameters, since
   * the object is then an argument, or if some of that code is not known.
   */
  private List<List<Instruction>> bodies(String name, String descriptor) {
    List<List<Instruction>> bodies = new ArrayList<>();
    if (plain == null || !descriptor.startsWith("()")) {
      return bodies;
    }
    for (Class<?> level = plain.type();
        level != null && level != Object.class && level != Record.class;
        level = level.getSuperclass()) {
      if (!LoadedCode.isKnown(level)) {
        return List.of();
      }
      List<Instruction> body = LoadedCode.of(level, name, descriptor);
      if (body != null) {
        bodies.add(body);
      }
    }
    return bodies;
  }

  private static boolean isGetter(List<Instruction> code) {
    return code.size() == 3
        && code.get(0).loads(0)
        && code.get(1).action() == Action.GET_FIELD
        && code.get(2).action() == Action.RETURN;
  }

  /** Gives the usage of what the field holds, if that has fields of its own. */
  private List<FieldUsage> readField(String name) {
    int field = plain == null ? -1 : plain.names().indexOf(name);
    if (plain == null || Collections.frequency(plain.names(), name) != 1) {
      whole = true;
      return List.of();
    }
    read[field] = true;
    FieldUsage inner = nested[field];
    return inner == null ? List.of() : List.of(inner);
  }
}
