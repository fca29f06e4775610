package dev.glint.sql;

import dev.glint.encoder.Property;
import java.lang.invoke.SerializedLambda;
import org.jspecify.annotations.Nullable;

/** Finds out which field a method reference stands for. */
final class GetterNames {
  private GetterNames() {}

  static String of(Getter<?, ?> getter) {
    try {
      SerializedLambda reference = Property.describe(getter);
      String method = reference.getImplMethodName();
      if (reference.getCapturedArgCount() == 0
          && reference.getImplMethodSignature().startsWith("()")) {
        Class<?> owner =
            Class.forName(
                reference.getImplClass().replace('/', '.'),
                false,
                getter.getClass().getClassLoader());
        String property =
            owner.isRecord()
                ? null
                : Property.nameOf(method, reference.getImplMethodSignature().endsWith(")Z"));
        return property != null ? property : method;
      }
    } catch (ReflectiveOperationException e) {
      throw notAReference(e);
    }
    throw notAReference(null);
  }

  private static IllegalArgumentException notAReference(@Nullable Exception cause) {
    return new IllegalArgumentException(
        "A column is named by a reference to a getter, such as Order::total, and not by a lambda.",
        cause);
  }
}
