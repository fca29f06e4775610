package dev.glint.trim;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Runs a program from a jar, and stores the classes that it loads without compression. Inflating
 * them would be about a tenth of a first query's time. It fails if the program does.
 */
public final class StartupClasses {
  private StartupClasses() {}

  /** Takes the jar, then the main class with its arguments. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path jar = Path.of(arguments[0]);
    Set<String> loaded = loadedBy(jar, List.of(arguments).subList(1, arguments.length));
    Path draft = Path.of(jar + ".draft");
    try (ZipFile input = new ZipFile(jar.toFile());
        ZipOutputStream output =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
      for (ZipEntry original : Collections.list(input.entries())) {
        ZipEntry entry = new ZipEntry(original.getName());
        entry.setTimeLocal(original.getTimeLocal());
        if (loaded.contains(entry.getName())) {
          entry.setMethod(ZipEntry.STORED);
          entry.setSize(original.getSize());
          entry.setCrc(original.getCrc());
        }
        output.putNextEntry(entry);
        try (InputStream bytes = input.getInputStream(original)) {
          bytes.transferTo(output);
        }
      }
    }
    Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The names of the entries, from the JVM's log. */
  private static Set<String> loadedBy(Path jar, List<String> program)
      throws IOException, InterruptedException {
    Path log = Path.of(jar + ".classes");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-Xlog:class+load:stdout:none", "-cp", jar.toString()));
    command.addAll(program);
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(log.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    process.getOutputStream().close();
    if (process.waitFor() != 0) {
      throw new IOException("The jar fails to run " + program + ".");
    }
    Set<String> entries = new HashSet<>();
    for (String line : Files.readAllLines(log, StandardCharsets.ISO_8859_1)) {
      entries.add(line.split(" ", 2)[0].replace('.', '/') + ".class");
    }
    Files.delete(log);
    return entries;
  }
}
