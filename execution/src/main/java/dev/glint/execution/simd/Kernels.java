package dev.glint.execution.simd;

import org.jspecify.annotations.Nullable;

/**
 * The loops that exist both in scalar form and on the Vector API, which a JVM has only with {@code
 * --add-modules jdk.incubator.vector}. A vector loop is kept out of line: inside a large caller the
 * JIT may give up on its vectors.
 */
public record Kernels(RangeLoops ranges, UnpackLoops unpacking, DelimiterLoops delimiters) {
  public static final Kernels SCALAR =
      new Kernels(ScalarRanges.INSTANCE, ScalarUnpacking.INSTANCE, ScalarDelimiters.INSTANCE);

  /** What queries use, for the life of the JVM. */
  public static final Kernels CHOSEN = choose();

  /** The vector loops are written for this width, and are emulated slowly on narrower registers. */
  private static final int MIN_VECTOR_BITS = 256;

  /** Earlier JDKs do not compile the mask operations of the search for delimiters. */
  private static final int MIN_JDK_FOR_DELIMITERS = 21;

  /** What is compiled against the Vector API, under {@code src/vector}. */
  interface VectorApi {
    Kernels kernels();

    int registerBits();
  }

  /** All the vector loops, fast here or not; null if this JVM lacks the Vector API. */
  public static @Nullable Kernels vector() {
    VectorApi api = loadVectorApi();
    return api == null ? null : api.kernels();
  }

  private static Kernels choose() {
    int jdk = Runtime.version().feature();
    VectorApi api =
        isWanted(System.getProperty("sun.java.command", ""), jdk) ? loadVectorApi() : null;
    return api == null ? SCALAR : choose(api.kernels(), api.registerBits(), jdk);
  }

  /**
   * Whether the module's presence is a reason to use it. Spark's launcher adds it to every JVM, and
   * on an earlier JDK the loops save too little to repay their slow start.
   */
  static boolean isWanted(String mainClassAndArguments, int jdk) {
    return jdk >= MIN_JDK_FOR_DELIMITERS || !mainClassAndArguments.startsWith("org.apache.spark.");
  }

  static Kernels choose(Kernels vector, int registerBits, int jdk) {
    if (registerBits < MIN_VECTOR_BITS) {
      return SCALAR;
    }
    return jdk >= MIN_JDK_FOR_DELIMITERS
        ? vector
        : new Kernels(vector.ranges, vector.unpacking, SCALAR.delimiters);
  }

  private static @Nullable VectorApi loadVectorApi() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return null;
    }
    try {
      return Class.forName("dev.glint.execution.simd.VectorKernels")
          .asSubclass(VectorApi.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError incubatingApiChanged) {
      return null;
    }
  }
}
