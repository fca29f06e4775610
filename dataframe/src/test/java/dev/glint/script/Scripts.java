package dev.glint.script;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.ArrowMemory;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * Makes tests of the scripts under {@code sql/}. The system property {@code scripts} is a regular
 * expression that picks some by name.
 */
public final class Scripts {
  private Scripts() {}

  /**
   * A test for each script in each replay. Once a script has failed, its other replays are skipped.
   *
   * @param clients opens a client that has the given settings
   */
  public static Stream<DynamicTest> tests(
      List<Replay> replays, Function<Map<String, String>, Client> clients) {
    Set<String> failed = new HashSet<>();
    return load().stream()
        .flatMap(
            script ->
                replays.stream()
                    .map(
                        replay ->
                            DynamicTest.dynamicTest(
                                script.name() + " " + replay,
                                () -> {
                                  Assumptions.assumeTrue(
                                      failed.add(script.name()),
                                      "It failed under earlier settings");
                                  run(script, clients.apply(replay.settings()));
                                  failed.remove(script.name());
                                })));
  }

  private static void run(Script script, Client opened) throws IOException {
    long before = ArrowMemory.allocatedBytes();
    Path temp = Files.createTempDirectory("glint-script");
    try (Client client = opened) {
      script.run(client, temp);
      assertThat(ArrowMemory.allocatedBytes())
          .as("Arrow memory after %s", script.name())
          .isLessThanOrEqualTo(before);
    } finally {
      try (Stream<Path> files = Files.walk(temp)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static List<Script> load() {
    try {
      URI folder = requireNonNull(Scripts.class.getResource("/sql"), "the folder sql").toURI();
      if (!folder.getScheme().equals("jar")) {
        return load(Path.of(folder));
      }
      try (FileSystem jar = FileSystems.newFileSystem(folder, Map.of())) {
        return load(jar.getPath("/sql"));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The SQL scripts cannot be read", e);
    }
  }

  private static List<Script> load(Path folder) throws IOException {
    Pattern wanted = Pattern.compile(System.getProperty("scripts", ""));
    List<Script> scripts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = folder.relativize(file).toString();
        if (wanted.matcher(name).find()) {
          scripts.add(new Script(name, Files.readAllLines(file)));
        }
      }
    }
    assertThat(scripts).as("the scripts that match '%s'", wanted).isNotEmpty();
    return scripts;
  }
}
