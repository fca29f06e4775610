package dev.glint.rdd;

/** Finds the files of {@link GlintContext#addFile}, in a task or in the driver. */
public final class SparkFiles {
  private SparkFiles() {}

  /** The absolute path of the copy of an added file. */
  public static String get(String name) {
    return ActiveContexts.ofCaller()
        .orElseThrow(
            () -> new IllegalStateException("SparkFiles needs a context that runs in this JVM."))
        .files
        .pathOf(name);
  }

  /** The folder of the copies, which is deleted when the context stops. */
  public static String getRootDirectory() {
    return get("");
  }
}
