package dev.glint.encoder;

import static java.lang.invoke.MethodType.methodType;

import dev.glint.bytecode.Instruction;
import dev.glint.bytecode.Instruction.Action;
import dev.glint.bytecode.LoadedCode;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class whose objects are made by only storing each value in a field, so that nothing looks at a
 * value until that field is read.
 *
 * @param names the field of each value; empty for a bean's property that has no setter
 */
record PlainFields(Class<?> type, List<String> names) {
  private static final List<Class<?>> TUPLES =
      List.of(Tuple2.class, Tuple3.class, Tuple4.class, Tuple5.class);

  private static final ClassValue<Optional<PlainFields>> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<PlainFields> computeValue(Class<?> type) {
          List<String> names = type.isRecord() ? ofRecord(type) : ofBean(type);
          return names == null ? Optional.empty() : Optional.of(new PlainFields(type, names));
        }
      };

  /** Null if making an object does more, such as to check or to tidy a value. */
  static @Nullable PlainFields of(@Nullable ObjectShape<?> shape) {
    if (shape instanceof TupleShape tuple) {
      return new PlainFields(
          TUPLES.get(tuple.arity() - 2),
          List.of("_1", "_2", "_3", "_4", "_5").subList(0, tuple.arity()));
    }
    return shape instanceof ClassShape<?> named ? OF_CLASS.get(named.type()).orElse(null) : null;
  }

  static String descriptor(Method method) {
    return methodType(method.getReturnType(), method.getParameterTypes()).descriptorString();
  }

  /** How many local variables a parameter takes. */
  static int slots(Class<?> parameter) {
    return parameter == long.class || parameter == double.class ? 2 : 1;
  }

  private static @Nullable List<String> ofRecord(Class<?> type) {
    List<String> names = new ArrayList<>();
    List<Class<?>> parameters = new ArrayList<>();
    for (Property component : Property.of(type)) {
      names.add(component.name());
      parameters.add(component.getter().getReturnType());
    }
    List<Instruction> code =
        LoadedCode.of(type, "<init>", methodType(void.class, parameters).descriptorString());
    if (code == null || code.size() != 3 * names.size() + 3) {
      return null;
    }
    int slot = 1;
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).equals(storedAt(code, 2 + 3 * i, slot))) {
        return null;
      }
      slot += slots(parameters.get(i));
    }
    return names;
  }

  private static @Nullable List<String> ofBean(Class<?> type) {
    for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
      if (level == null || !keepsToItself(LoadedCode.of(level, "<init>", "()V"))) {
        return null;
      }
    }
    List<String> names = new ArrayList<>();
    for (Property property : Property.of(type)) {
      String name = property.setter() == null ? "" : storedBy(property.setter());
      if (name == null) {
        return null;
      }
      names.add(name);
    }
    return names;
  }

  /** Whether a constructor uses its object only to call the superclass's, and to set fields. */
  private static boolean keepsToItself(@Nullable List<Instruction> code) {
    if (code == null || code.size() < 3 || code.get(1).action() != Action.CALL_SPECIAL) {
      return false;
    }
    long uses = code.stream().filter(instruction -> instruction.loads(0)).count();
    return uses == 1 + code.stream().filter(step -> step.action() == Action.PUT_FIELD).count();
  }

  /** The field of a setter that does nothing else, except perhaps to return its object. */
  private static @Nullable String storedBy(Method setter) {
    List<Instruction> code =
        LoadedCode.of(setter.getDeclaringClass(), setter.getName(), descriptor(setter));
    if (code == null) {
      return null;
    }
    boolean isShort = code.size() == 4 || code.size() == 5 && code.get(3).loads(0);
    return isShort && code.get(code.size() - 1).action() == Action.RETURN
        ? storedAt(code, 0, 1)
        : null;
  }

  /** The field, if three instructions are {@code this.field = variable}. */
  private static @Nullable String storedAt(List<Instruction> code, int first, int variable) {
    Instruction last = code.get(first + 2);
    return code.get(first).loads(0)
            && code.get(first + 1).loads(variable)
            && last.action() == Action.PUT_FIELD
        ? last.name()
        : null;
  }
}
