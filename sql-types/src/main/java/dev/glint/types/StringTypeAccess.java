package dev.glint.types;

import dev.glint.sql.types.StringType;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;

/**
 * Reaches what {@link StringType} keeps out of the public API. It loads only for a type that states
 * a collation.
 */
final class StringTypeAccess {
  private static final Constructor<StringType> CONSTRUCTOR;
  private static final Field COLLATION;
  private static final Field DERIVATION;

  static {
    try {
      CONSTRUCTOR = StringType.class.getDeclaredConstructor(Collation.class, Derivation.class);
      COLLATION = StringType.class.getDeclaredField("stated");
      DERIVATION = StringType.class.getDeclaredField("derivation");
    } catch (ReflectiveOperationException e) {
      throw fault(e);
    }
    AccessibleObject.setAccessible(
        new AccessibleObject[] {CONSTRUCTOR, COLLATION, DERIVATION}, true);
  }

  private StringTypeAccess() {}

  static StringType create(Collation collation, Derivation derivation) {
    try {
      return CONSTRUCTOR.newInstance(collation, derivation);
    } catch (ReflectiveOperationException e) {
      throw fault(e);
    }
  }

  static Collation collation(StringType type) {
    return (Collation) read(COLLATION, type);
  }

  static Derivation derivation(StringType type) {
    return (Derivation) read(DERIVATION, type);
  }

  private static Object read(Field field, StringType type) {
    try {
      return field.get(type);
    } catch (IllegalAccessException e) {
      throw fault(e);
    }
  }

  private static LinkageError fault(ReflectiveOperationException cause) {
    return new LinkageError("StringType lacks a member that the engine needs.", cause);
  }
}
