package dev.glint.cli.port;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code glint port}: turns the sources and build files under a folder into those for Glint. */
public final class Porter {
  private static final String FILES =
      "(?s).*\\.(java|py|gradle|gradle\\.kts|versions\\.toml)|pom\\.xml";

  private final boolean write;

  /** A porter that only shows the changes, unless told to {@code write} them. */
  public Porter(boolean write) {
    this.write = write;
  }

  /** Returns the report: each change, what has no counterpart, and a summary. */
  public String port(Path root) throws IOException {
    List<PortedFile> files = read(root);
    List<PortedFile> java = files.stream().filter(file -> file.endsWith(".java")).toList();
    boolean checked = JavaPort.port(java);
    for (PortedFile file : files) {
      if (file.endsWith(".py")) {
        if (file.text().contains("spark")) {
          file.setText(PythonImports.port(file.text(), file::lacks));
        }
      } else if (file.endsWith("pom.xml")) {
        MavenBuild.port(file, GlintArtifacts.pluginsFor(file, java));
      } else if (!file.endsWith(".java")) {
        GradleBuild.port(file, GlintArtifacts.pluginsFor(file, java));
      }
    }

    StringBuilder report = new StringBuilder();
    int changedFiles = 0;
    int changedLines = 0;
    for (PortedFile file : files) {
      if (file.isChanged()) {
        changedFiles++;
        changedLines += file.describeChanges(report);
        if (write) {
          Files.writeString(file.path(), file.text(), ISO_8859_1);
        }
      }
    }

    List<String> missing = files.stream().flatMap(PortedFile::describeLacking).toList();
    if (!missing.isEmpty()) {
      report.append(
          "\nThese imports and calls have no counterpart in Glint, and are left as they are:\n");
      missing.forEach(report::append);
    }
    if (!checked) {
      report.append("\nOnly names were ported: calls need the compiler of a JDK.\n");
    }
    return report + summary(changedLines, changedFiles);
  }

  private String summary(int lines, int files) {
    String amount =
        lines
            + (lines == 1 ? " line in " : " lines in ")
            + files
            + (files == 1 ? " file" : " files");
    return files == 0
        ? "Nothing to change.\n"
        : write
            ? "\nChanged " + amount + ".\n"
            : "\nWould change " + amount + ". Add --write to do so.\n";
  }

  private static List<PortedFile> read(Path root) throws IOException {
    List<PortedFile> files = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(path -> isSource(root, path)).sorted().toList()) {
        // One character for each byte keeps the file's encoding and line ends, whatever they are.
        files.add(new PortedFile(file, Files.readString(file, ISO_8859_1)));
      }
    }
    return files;
  }

  /** A virtual environment within the folder holds other people's code, PySpark's among it. */
  private static boolean isSource(Path root, Path file) {
    return String.valueOf(file.getFileName()).matches(FILES)
        && !root.relativize(file).toString().contains("site-packages")
        && Files.isRegularFile(file);
  }
}
