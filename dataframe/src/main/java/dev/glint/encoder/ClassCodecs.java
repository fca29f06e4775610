package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.types.DecimalTypes;
import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;

/** Works out the codec of a Java class from its declaration, type arguments included. */
public final class ClassCodecs {
  /** A class with what its type parameters stand for. */
  private record Resolved(Class<?> raw, List<Resolved> arguments) {}

  private final Deque<Resolved> enclosing = new ArrayDeque<>();

  private ClassCodecs() {}

  @SuppressWarnings("unchecked") // The codec is made for that very class.
  public static <T> ValueCodec<T> of(Class<T> type) {
    return (ValueCodec<T>) new ClassCodecs().codec(resolve(type, Map.of()), "");
  }

  /** The type of the column that holds values of a Java type. */
  public static DataType typeOf(Type type) {
    return new ClassCodecs().codec(resolve(type, Map.of()), "").type();
  }

  private ValueCodec<?> codec(Resolved type, String path) {
    Class<?> raw = type.raw();
    Scalar scalar = Scalar.of(MethodType.methodType(raw).wrap().returnType());
    if (scalar != null) {
      return raw.isPrimitive() ? new Retyped<>(scalar, scalar.type(), false) : scalar;
    } else if (raw == BigDecimal.class || raw == BigInteger.class) {
      return new DecimalCodec(
          raw == BigDecimal.class
              ? DecimalTypes.DEFAULT
              : new DecimalType(DecimalType.MAX_PRECISION, 0),
          raw == BigInteger.class);
    } else if (raw.isEnum()) {
      return enumeration(raw);
    } else if (raw == UUID.class) {
      return new Converted<Object, UUID>(
          Scalar.STRING, UUID::toString, text -> UUID.fromString((String) text));
    } else if (raw == Optional.class) {
      return new OptionalCodec<>(argument(type, 0, path));
    } else if (raw.isArray() || Collection.class.isAssignableFrom(raw) && ArrayCodec.canMake(raw)) {
      ValueCodec<?> elements = argument(type, 0, path);
      return new ArrayCodec<>(elements, new ArrayType(elements.type(), elements.nullable()), raw);
    } else if (Map.class.isAssignableFrom(raw)
        && (raw.isAssignableFrom(LinkedHashMap.class) || raw.isAssignableFrom(TreeMap.class))) {
      ValueCodec<?> keys = argument(type, 0, path);
      ValueCodec<?> values = argument(type, 1, path);
      return new MapCodec<>(
          keys,
          values,
          new MapType(keys.type(), values.type(), true),
          !raw.isAssignableFrom(LinkedHashMap.class));
    } else if (raw == Tuple2.class
        || raw == Tuple3.class
        || raw == Tuple4.class
        || raw == Tuple5.class) {
      return TupleShape.codec(
          IntStream.range(0, raw.getTypeParameters().length)
              .<ValueCodec<?>>mapToObj(i -> argument(type, i, path))
              .toList());
    } else if (raw.isPrimitive() || raw.getName().startsWith("java.")) {
      throw DatasetErrors.noEncoder(raw.getTypeName(), path, "no SQL type stands for it.");
    }
    return object(type, path);
  }

  private ValueCodec<?> argument(Resolved type, int index, String path) {
    if (type.arguments().isEmpty()) {
      throw DatasetErrors.noEncoder(
          type.raw().getTypeName(), path, "its type arguments are not stated.");
    }
    return codec(type.arguments().get(index), path);
  }

  private ValueCodec<?> object(Resolved type, String path) {
    // A generic class that nests itself with ever longer arguments never repeats exactly.
    if (enclosing.contains(type) || enclosing.size() > 100) {
      throw DatasetErrors.circularClass(type.raw().getName(), path);
    }
    enclosing.push(type);
    Map<Type, Resolved> variables = new HashMap<>();
    bindVariables(type, variables);
    List<String> names = new ArrayList<>();
    List<ValueCodec<?>> codecs = new ArrayList<>();
    for (Property property : Property.of(type.raw())) {
      names.add(property.name());
      ValueCodec<?> codec =
          codec(
              resolve(declaredType(property.getter()), variables),
              ObjectCodec.below(path, property.name()));
      codecs.add(property.isNonnull() ? new Retyped<>(codec, codec.type(), false) : codec);
    }
    enclosing.pop();
    return ObjectCodec.of(ClassShape.of(type.raw()), names, codecs);
  }

  /** A bridge method has lost the type arguments of the method that it stands for. */
  private static Type declaredType(Method getter) {
    for (Class<?> owner = getter.getDeclaringClass();
        getter.isBridge() && owner != null;
        owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (!method.isBridge()
            && method.getName().equals(getter.getName())
            && method.getParameterCount() == 0) {
          return method.getGenericReturnType();
        }
      }
    }
    return getter.getGenericReturnType();
  }

  private static ValueCodec<?> enumeration(Class<?> type) {
    Map<Object, Object> byName = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      byName.put(((Enum<?>) constant).name(), constant);
    }
    return new Converted<Object, Object>(
        Scalar.STRING,
        constant -> ((Enum<?>) constant).name(),
        name -> {
          Object constant = byName.get(name);
          if (constant == null) {
            throw DatasetErrors.noSuchConstant((String) name, type);
          }
          return constant;
        });
  }

  /** Notes what the type parameters of a class and of its supertypes stand for. */
  private static void bindVariables(Resolved type, Map<Type, Resolved> variables) {
    for (int i = 0; i < type.arguments().size(); i++) {
      variables.put(type.raw().getTypeParameters()[i], type.arguments().get(i));
    }
    List<Type> supertypes = new ArrayList<>(List.of(type.raw().getGenericInterfaces()));
    if (type.raw().getGenericSuperclass() != null) {
      supertypes.add(type.raw().getGenericSuperclass());
    }
    supertypes.forEach(supertype -> bindVariables(resolve(supertype, variables), variables));
  }

  /** An array has its component as its one argument. */
  private static Resolved resolve(Type type, Map<Type, Resolved> variables) {
    if (type instanceof ParameterizedType generic) {
      return new Resolved(
          (Class<?>) generic.getRawType(),
          Arrays.stream(generic.getActualTypeArguments())
              .map(argument -> resolve(argument, variables))
              .toList());
    } else if (type instanceof GenericArrayType array) {
      Resolved component = resolve(array.getGenericComponentType(), variables);
      return new Resolved(component.raw().arrayType(), List.of(component));
    } else if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0], variables);
    } else if (type instanceof Class<?> plain) {
      return new Resolved(
          plain,
          plain.isArray() ? List.of(resolve(plain.getComponentType(), variables)) : List.of());
    }
    return variables.getOrDefault(type, new Resolved(Object.class, List.of()));
  }
}
