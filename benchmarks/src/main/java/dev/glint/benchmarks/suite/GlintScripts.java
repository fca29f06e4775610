package dev.glint.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Has the {@code glint} command write the data that DuckDB cannot. */
final class GlintScripts {
  private GlintScripts() {}

  /** Runs {@code glint sql} in a folder. */
  static void run(Path home, Path folder, String... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java, "-Xmx4g", "-jar", home.resolve("cli/target/glint.jar").toString(), "sql"));
    command.addAll(List.of(arguments));
    Process glint = new ProcessBuilder(command).directory(folder.toFile()).inheritIO().start();
    try {
      if (glint.waitFor() != 0) {
        throw new IOException("Cannot run " + String.join(" ", arguments));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted while writing data", e);
    }
  }
}
