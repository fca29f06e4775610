package dev.glint.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the project in {@code own-format} apart from Glint, and runs its program. */
class OwnFormatTest {
  private static final Path PROJECT = Path.of("own-format", "src", "main");

  @Test
  void aFormatThatIsBuiltOutsideIsFoundByItsName(@TempDir Path folder) throws Exception {
    String glint = System.getProperty("java.class.path");
    Path classes = folder.resolve("classes");
    List<String> compilation =
        new ArrayList<>(List.of("-proc:none", "-cp", glint, "-d", classes.toString()));
    try (Stream<Path> sources = Files.list(PROJECT.resolve("java/com/example"))) {
      for (Path source : sources.toList()) {
        assertThat(Files.readString(source))
            .as("only public packages")
            .doesNotContainPattern("dev\\.glint\\.(?!sql\\.|spi\\.)");
        compilation.add(source.toString());
      }
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, compilation.toArray(String[]::new)))
        .isZero();

    String classPath =
        String.join(
            File.pathSeparator, classes.toString(), PROJECT.resolve("resources").toString(), glint);
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                "com.example.Packages",
                folder.resolve("packages").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed =
        new String(
            program.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
    assertThat(program.waitFor()).isZero();
    assertThat(printed.lines()).containsExactly("[bash,5.2,shells]", "[zsh,null,shells]");
  }
}
