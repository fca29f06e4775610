package dev.glint.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md, and runs the script of the table formats, with bin/glint and the
 * finished jars. It is in this module for the mini cluster.
 */
@DisabledOnOs(OS.WINDOWS)
class TutorialIT {
  private static final Path PROJECT = Path.of("../..").toAbsolutePath().normalize();

  @TempDir Path folder;

  @Test
  void inJavaOnLocalFiles() throws Exception {
    followInJava("store");
  }

  @Test
  @Tag("servers")
  void inJavaAndPythonOnHdfs() throws Exception {
    try (MiniDFSCluster cluster = startHdfs()) {
      String server = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
      followInJava(server + "/java");
      String python = "PYSPARK_PYTHON=$(bin/python-env)/bin/python ";
      follow(
          "python",
          server + "/python",
          python + "bin/glint python <typed",
          "word_count.py",
          python);
    }
  }

  @Test
  @Tag("servers")
  void deltaAndIcebergOnHdfs() throws Exception {
    try (MiniDFSCluster cluster = startHdfs()) {
      String root = "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/tables";
      assertThat(
              run("bin/glint sql --format=json --define=root="
                      + root
                      + " -f \"$PROJECT\"/plugins/src/test/table-formats.sql")
                  .strip())
          .endsWith(":1491}");
    }
  }

  private MiniDFSCluster startHdfs() throws IOException {
    Configuration conf = new Configuration();
    conf.set("dfs.datanode.hostname", "127.0.0.1");
    MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(conf, folder.resolve("dfs").toFile()).build();
    cluster.waitActive();
    return cluster;
  }

  private void followInJava(String store) throws Exception {
    follow("java", store, "bin/glint shell <typed", "WordCount.java", "");
  }

  /** The last block of a language is the program, and the others are typed at its prompt. */
  private void follow(
      String language, String store, String prompt, String program, String variables)
      throws Exception {
    Files.copy(
        PROJECT.resolve("LICENSE"), folder.resolve("LICENSE"), StandardCopyOption.REPLACE_EXISTING);
    List<String> code = blocks(language);
    List<String> expected = blocks("text");
    int last = code.size() - 1;
    assertThat(code).hasSameSizeAs(expected);

    Files.writeString(
        folder.resolve("typed"),
        String.join("\n", code.subList(0, last)).replace("hdfs://localhost:8020", store) + "\n");
    // A prompt also echoes values.
    assertThat(run(prompt).replaceAll("\\d+ ms", "... ms").lines())
        .containsSubsequence(String.join("", expected.subList(0, last)).lines().toList());

    Files.writeString(folder.resolve(program), code.get(last));
    String submit =
        blocks("sh")
            .get(0)
            .lines()
            .filter(line -> line.contains(program))
            .findFirst()
            .orElseThrow();
    assertThat(run(variables + submit).strip()).isEqualTo(expected.get(last).strip());
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```$")
        .matcher(Files.readString(PROJECT.resolve("docs/tutorial.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private String run(String command) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command.replaceAll("(?<!/)bin/", "\"\\$PROJECT\"/bin/"))
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().putAll(Map.of("PROJECT", PROJECT.toString(), "GLINT_CACHE", ""));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    String errors = Files.readString(folder.resolve("err"));
    assertThat(errors).doesNotContain("Error");
    assertThat(process.exitValue()).as("%s", errors).isZero();
    return Files.readString(folder.resolve("out"));
  }
}
