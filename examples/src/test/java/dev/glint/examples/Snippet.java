package dev.glint.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A block of Java in a page of the documentation. It is a whole program, or statements that may use
 * the fields of {@link SnippetRunner}.
 *
 * @param output the block of the kind {@code text} that follows it directly, which it must print;
 *     or null
 */
record Snippet(String place, String code, @Nullable String output) {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```java\\n(.*?)^```\\n(?:\\n```text\\n(.*?)^```$)?");
  private static final Pattern PROGRAM =
      Pattern.compile("(?m)^(?:public )?(?:final )?class (\\w+)(?s:.*)static void main");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final String USUAL_IMPORTS =
      "import static dev.glint.sql.functions.*;\n"
          + Stream.of(
                  "dev.glint.rdd",
                  "dev.glint.sql",
                  "dev.glint.sql.expressions",
                  "dev.glint.sql.types",
                  "java.math",
                  "java.nio.file",
                  "java.sql",
                  "java.time",
                  "java.util")
              .map(name -> "import " + name + ".*;\n")
              .collect(Collectors.joining());

  static List<Snippet> in(Path page) throws IOException {
    String text = Files.readString(page);
    return BLOCK
        .matcher(text)
        .results()
        .map(
            block ->
                new Snippet(
                    page.getFileName()
                        + ":"
                        + (text.substring(0, block.start()).lines().count() + 1),
                    block.group(1),
                    block.group(2)))
        .toList();
  }

  /** Each has a package of its own, named after its place. */
  String packageName() {
    return "at_" + place.replaceAll("\\W", "_");
  }

  String simpleName() {
    Matcher program = PROGRAM.matcher(code);
    return program.find() ? program.group(1) : "Statements";
  }

  String source() {
    String head = "package " + packageName() + ";\n";
    if (PROGRAM.matcher(code).find()) {
      return head + code;
    }
    return head
        + USUAL_IMPORTS
        + IMPORT
            .matcher(code)
            .results()
            .map(found -> found.group())
            .collect(Collectors.joining("\n"))
        + "\npublic class Statements extends dev.glint.examples.SnippetRunner {\n"
        + "public static void main(String[] args) throws Exception {\nstart();\n"
        + IMPORT.matcher(code).replaceAll("")
        + "}}\n";
  }
}
