package dev.glint.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs every block of Java in the README and under docs/. */
class SnippetsTest {
  private static final Path PROJECT = Path.of("..");

  @Test
  void everySnippetRunsAndPrintsWhatItsPageSays(@TempDir Path folder) throws Exception {
    List<Snippet> snippets = new ArrayList<>();
    try (Stream<Path> files =
        Stream.concat(Files.list(PROJECT), Files.list(PROJECT.resolve("docs")))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        // The tutorial is typed at a prompt, and TutorialIT runs it there.
        if (!page.endsWith("tutorial.md")) {
          snippets.addAll(Snippet.in(page));
        }
      }
    }
    assertThat(snippets).isNotEmpty();
    String classPath = System.getProperty("java.class.path");
    compile(snippets, folder, classPath);
    layOutData(folder);

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                // For Arrow's own stream reader and writer.
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-cp",
                folder + File.pathSeparator + classPath,
                SnippetRunner.class.getName()));
    snippets.forEach(snippet -> command.add(className(snippet)));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the snippets end").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as("%s", Files.readString(log)).isZero();
    for (Snippet snippet : snippets) {
      if (snippet.output() != null) {
        assertThat(Files.readString(folder.resolve(className(snippet))).strip())
            .as(snippet.place())
            .isEqualToNormalizingNewlines(snippet.output().strip());
      }
    }
  }

  private static String className(Snippet snippet) {
    return snippet.packageName() + "." + snippet.simpleName();
  }

  private static void compile(List<Snippet> snippets, Path folder, String classPath)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath));
    for (Snippet snippet : snippets) {
      Path file =
          Files.createDirectories(folder.resolve(snippet.packageName()))
              .resolve(snippet.simpleName() + ".java");
      arguments.add(Files.writeString(file, snippet.source()).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(new String[0]));
    assertThat(status).as("%s", messages.toString(StandardCharsets.UTF_8)).isZero();
  }

  private static void layOutData(Path folder) throws IOException {
    Path data = Files.createDirectories(folder.resolve("examples/data"));
    try (Stream<Path> files = Files.list(PROJECT.resolve("examples/data"))) {
      for (Path file : files.toList()) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
    Files.writeString(
        Files.createDirectories(folder.resolve("books")).resolve("book.txt"),
        "to be or not to be\n");
  }
}
