package dev.glint.sketches;

import java.lang.invoke.MethodHandles;

/**
 * Starts DataSketches Memory on any JDK. Its last release for JDK 17 refuses to load unless {@code
 * java.version} is one that it has heard of, though sketches on the heap need nothing of the JDK
 * that has changed. So that property says 21 while the one class that reads it initializes.
 */
final class LibraryStart {
  private static final String VERSION = "java.version";

  static {
    int release = Runtime.version().feature();
    if (release != 17 && release != 21) {
      Class<?> checker = org.apache.datasketches.memory.internal.ResourceImpl.class;
      String real = System.setProperty(VERSION, "21.0.0");
      try {
        MethodHandles.lookup().ensureInitialized(checker);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("Cannot start DataSketches", e);
      } finally {
        System.setProperty(VERSION, real);
      }
    }
  }

  private LibraryStart() {}

  /** Comes before any use of the library, in each JVM that runs tasks. */
  static void ensure() {}
}
