package dev.glint.cli.port;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code glint port}: applies the {@link Renames} to the Java files under a folder. */
public final class Porter {
  private static final Pattern SPARK_IMPORT =
      Pattern.compile(
          "\\s*import\\s+(static\\s+)?((?:org\\.apache\\.spark|scala)\\.[\\w.*]+)\\s*;");

  private final boolean write;
  private final StringBuilder changes = new StringBuilder();
  private final List<String> missing = new ArrayList<>();
  private int changedFiles;
  private int changedLines;

  /** A porter that only shows the changes, unless told to {@code write} them. */
  public Porter(boolean write) {
    this.write = write;
  }

  /** Returns the report: each change, the imports that have no counterpart, and a summary. */
  public String port(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file :
          paths
              .filter(path -> path.toString().endsWith(".java") && Files.isRegularFile(path))
              .sorted()
              .toList()) {
        portFile(file);
      }
    }
    String unported =
        missing.isEmpty()
            ? ""
            : "\nThese imports have no counterpart in Glint, and are left as they are:\n"
                + String.join("", missing);
    String amount =
        changedLines
            + (changedLines == 1 ? " line in " : " lines in ")
            + changedFiles
            + (changedFiles == 1 ? " file" : " files");
    return changes
        + unported
        + (changedFiles == 0
            ? "Nothing to change.\n"
            : write
                ? "\nChanged " + amount + ".\n"
                : "\nWould change " + amount + ". Add --write to do so.\n");
  }

  private void portFile(Path file) throws IOException {
    // One character for each byte keeps the file's encoding and line ends, whatever they are.
    String source = Files.readString(file, ISO_8859_1);
    if (!source.contains("org.apache.spark")
        && !source.contains("scala.Tuple")
        && !source.contains("toJavaRDD")
        && !source.contains("javaRDD")) {
      return;
    }
    String[] lines = source.split("\n", -1);
    StringLiteralScanner literals = new StringLiteralScanner();
    int before = changedLines;
    for (int i = 0; i < lines.length; i++) {
      Matcher imported = SPARK_IMPORT.matcher(lines[i]);
      String renamed = literals.changeOutside(lines[i], Renames::apply);
      if (imported.lookingAt()
          && !Renames.hasCounterpart(imported.group(2), imported.group(1) != null)) {
        missing.add("  " + file + ":" + (i + 1) + ": " + imported.group(2) + "\n");
      } else if (!renamed.equals(lines[i])) {
        changes
            .append(file)
            .append(':')
            .append(i + 1)
            .append("\n- ")
            .append(shown(lines[i]))
            .append("\n+ ")
            .append(shown(renamed))
            .append('\n');
        lines[i] = renamed;
        changedLines++;
      }
    }
    if (changedLines > before) {
      changedFiles++;
      if (write) {
        Files.writeString(file, String.join("\n", lines), ISO_8859_1);
      }
    }
  }

  private static String shown(String line) {
    return new String(line.getBytes(ISO_8859_1), UTF_8).strip();
  }
}
