package dev.glint.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The Python of {@code bin/python-env}, with PySpark and pytest, for tests tagged "servers". */
public final class TestPython {
  private static @Nullable String executable;

  private TestPython() {}

  /** The root of the checkout. */
  public static Path root() {
    Path folder = Path.of("").toAbsolutePath();
    while (!Files.exists(folder.resolve("bin/python-env"))) {
      folder = folder.resolve("..").normalize();
    }
    return folder;
  }

  public static synchronized String executable() {
    if (executable == null) {
      try {
        Process script =
            new ProcessBuilder(root().resolve("bin/python-env").toString())
                .redirectError(Redirect.INHERIT)
                .start();
        String prefix = new String(script.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(script.onExit().join().exitValue()).as("bin/python-env").isZero();
        executable = prefix + "/bin/python";
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return executable;
  }
}
