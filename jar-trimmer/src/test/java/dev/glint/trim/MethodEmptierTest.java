package dev.glint.trim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MethodEmptierTest {
  public static final class Guarded {
    public static int answer() {
      check();
      return 42;
    }

    static void check() {
      throw new IllegalStateException("refused");
    }
  }

  @Test
  void theCopySkipsTheMethod(@TempDir Path classes) throws Exception {
    MethodEmptier.main(new String[] {Guarded.class.getName(), "check", classes.toString()});
    try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
      assertThat(loader.loadClass(Guarded.class.getName()).getMethod("answer").invoke(null))
          .isEqualTo(42);
    }
  }

  @Test
  void aMethodThatIsGoneOrHasAResultFailsTheBuild(@TempDir Path classes) {
    for (String method : List.of("gone", "answer")) {
      String[] arguments = {Guarded.class.getName(), method, classes.toString()};
      assertThatThrownBy(() -> MethodEmptier.main(arguments))
          .hasMessageEndingWith("has 0 methods void " + method);
    }
  }
}
