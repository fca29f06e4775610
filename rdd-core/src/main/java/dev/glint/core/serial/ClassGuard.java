package dev.glint.core.serial;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Checks the classes that the bytes of an encoded column name. Beside the {@link AllowedClasses},
 * it admits those that this JVM has itself encoded. Safe for any thread.
 */
public final class ClassGuard implements Reentrant {
  private static final long serialVersionUID = 1;
  private static final ClassValue<AtomicBoolean> WRITTEN =
      new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> type) {
          return new AtomicBoolean();
        }
      };

  private final Class<?> encoded;
  private final Class<?> program;
  private final Set<Class<?>> passed = ConcurrentHashMap.newKeySet();
  private transient @Nullable AllowedClasses allowed;

  /** For values of the class {@code encoded}, in the program that has the class {@code program}. */
  public ClassGuard(Class<?> encoded, Class<?> program) {
    this.encoded = encoded;
    this.program = program;
  }

  public static void noteWritten(Class<?> type) {
    AtomicBoolean written = WRITTEN.get(type);
    if (!written.get()) {
      written.set(true);
    }
  }

  /** Fails on a class that is not allowed. */
  public void check(Class<?> type) {
    if (!WRITTEN.get(type).get() && !passed.contains(type)) {
      checkAllowed(type);
      passed.add(type);
    }
  }

  private synchronized void checkAllowed(Class<?> type) {
    if (allowed == null) {
      allowed = new AllowedClasses("an encoded " + encoded.getName(), program);
      allowed.declare(encoded);
    }
    allowed.check(type);
  }

  /** The class of the program that has called a method of {@code api}. */
  public static Class<?> callerOf(Class<?> api) {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .<Class<?>>walk(
            frames ->
                frames
                    .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                    .filter(
                        type ->
                            type != ClassGuard.class
                                && type != api
                                && type.getClassLoader() != null)
                    .findFirst()
                    .orElse(api));
  }
}
