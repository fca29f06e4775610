package dev.glint.cli.port;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code glint port}: applies the {@link Renames} and {@link PythonImports} to the files under a
 * folder.
 */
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
              .filter(path -> isSource(root.relativize(path).toString(), path))
              .sorted()
              .toList()) {
        portFile(file);
      }
    }
    String unported =
        missing.isEmpty()
            ? ""
            : "\nThese imports and calls have no counterpart in Glint, and are left as they are:\n"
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

  /** A virtual environment within the folder holds other people's code, PySpark's among it. */
  private static boolean isSource(String relative, Path file) {
    return file.toString().matches("(?s).*\\.(java|py)")
        && !relative.contains("site-packages")
        && Files.isRegularFile(file);
  }

  private void portFile(Path file) throws IOException {
    // One character for each byte keeps the file's encoding and line ends, whatever they are.
    String source = Files.readString(file, ISO_8859_1);
    ObjIntConsumer<String> lacking =
        (name, line) -> missing.add("  " + file + ":" + line + ": " + name + "\n");
    String ported =
        file.toString().endsWith(".java")
            ? portJava(source, lacking)
            : source.contains("spark") ? PythonImports.port(source, lacking) : source;
    if (ported.equals(source)) {
      return;
    }

    String[] before = source.split("\n", -1);
    String[] after = ported.split("\n", -1);
    for (int i = 0; i < before.length; i++) {
      if (!before[i].equals(after[i])) {
        changes.append(
            file + ":" + (i + 1) + "\n- " + shown(before[i]) + "\n+ " + shown(after[i]) + "\n");
        changedLines++;
      }
    }
    changedFiles++;
    if (write) {
      Files.writeString(file, ported, ISO_8859_1);
    }
  }

  private static String portJava(String source, ObjIntConsumer<String> lacking) {
    if (Stream.of("org.apache.spark", "scala.Tuple", "toJavaRDD", "javaRDD")
        .noneMatch(source::contains)) {
      return source;
    }

    String[] lines = source.split("\n", -1);
    StringLiteralScanner literals = new StringLiteralScanner();
    for (int i = 0; i < lines.length; i++) {
      Matcher imported = SPARK_IMPORT.matcher(lines[i]);
      String renamed = literals.changeOutside(lines[i], Renames::apply);
      if (imported.lookingAt()
          && !Renames.hasCounterpart(imported.group(2), imported.group(1) != null)) {
        lacking.accept(imported.group(2), i + 1);
      } else {
        lines[i] = renamed;
      }
    }
    return String.join("\n", lines);
  }

  private static String shown(String line) {
    return new String(line.getBytes(ISO_8859_1), UTF_8).strip();
  }
}
