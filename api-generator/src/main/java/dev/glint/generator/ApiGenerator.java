package dev.glint.generator;

import dev.glint.functions.BuiltIns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Writes the generated sources of {@code dev.glint.sql}. A template is a Java file in which a line
 * {@code // GENERATED: name} stands for a group of members.
 */
public final class ApiGenerator {
  private static final String PACKAGE = "dev/glint/sql";

  private final Path templates;
  private final Path output;

  private ApiGenerator(Path templates, Path output) {
    this.templates = templates;
    this.output = output;
  }

  /** Takes the folder of the templates, and the source root to write. */
  public static void main(String[] arguments) throws IOException {
    new ApiGenerator(Path.of(arguments[0], PACKAGE), Path.of(arguments[1], PACKAGE)).generate();
  }

  private void generate() throws IOException {
    OverloadTable overloads =
        new OverloadTable(Files.readAllLines(templates.resolve("functions.overloads")));
    expand(
        "functions.java",
        Map.of(
            "udf", UdfSources.factories(),
            "built-in functions", new FunctionMethods(BuiltIns.INSTANCE, overloads).source()));
    expand("UDFRegistration.java", Map.of("register", UdfSources.registrations()));
    for (int arity = 0; arity <= UdfSources.MAX_ARITY; arity++) {
      write("udf/UDF" + arity + ".java", UdfSources.declaration(arity));
    }
  }

  private void expand(String file, Map<String, String> groups) throws IOException {
    String source = Files.readString(templates.resolve(file));
    for (Map.Entry<String, String> group : groups.entrySet()) {
      String marker = "// GENERATED: " + group.getKey();
      if (!source.contains(marker)) {
        throw new IllegalArgumentException(file + " lacks the line " + marker);
      }
      source = source.replace(marker, group.getValue().indent(2).strip());
    }
    write(file, source);
  }

  /** Leaves a file that is current untouched, so that nothing is compiled again. */
  private void write(String file, String source) throws IOException {
    String text = "// Written by ApiGenerator; edit it or src/templates/java instead.\n" + source;
    Path path = output.resolve(file);
    if (!Files.exists(path) || !Files.readString(path).equals(text)) {
      Files.createDirectories(path.getParent());
      Files.writeString(path, text);
    }
  }
}
