package dev.glint.cli.port;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Ports Java sources: first their names, then the calls that the compiler finds not to fit Glint.
 * Every line keeps its number.
 */
final class JavaPort {
  private static final Pattern SPARK_IMPORT =
      Pattern.compile(
          "\\s*import\\s+(static\\s+)?((?:org\\.apache\\.spark|scala)\\.[\\w.*$]+)\\s*;");

  /** A call in a chain has a type only once the one before it is ported, so each takes a round. */
  private static final int MAX_ROUNDS = 12;

  private JavaPort() {}

  /** Returns false if calls had to be left alone, since this JVM has no compiler. */
  static boolean port(List<PortedFile> sources) {
    List<PortedFile> ported = sources.stream().filter(JavaPort::usesSpark).toList();
    ported.forEach(JavaPort::rename);
    if (ported.isEmpty()) {
      return true;
    } else if (ToolProvider.getSystemJavaCompiler() == null) {
      return false;
    }

    for (int round = 0; ; round++) {
      boolean edited = false;
      try (Compilation compilation = new Compilation(sources)) {
        for (int i = 0; i < ported.size() && round < MAX_ROUNDS; i++) {
          List<PortedFile.Edit> edits =
              CallRewriter.edits(compilation.unit(ported.get(i)), round == 0);
          ported.get(i).edit(edits);
          edited |= !edits.isEmpty();
        }
        if (!edited) {
          ported.forEach(file -> UnportedCalls.report(compilation.unit(file)));
          return true;
        }
      }
    }
  }

  private static boolean usesSpark(PortedFile file) {
    return Stream.of("org.apache.spark", "scala.Tuple", "toJavaRDD", "javaRDD")
        .anyMatch(file.text()::contains);
  }

  private static void rename(PortedFile file) {
    String[] lines = file.text().split("\n", -1);
    List<String> imports = new ArrayList<>();
    for (String line : lines) {
      Matcher imported = SPARK_IMPORT.matcher(line);
      if (imported.lookingAt()) {
        imports.add(imported.group(2));
      }
    }

    StringLiteralScanner literals = new StringLiteralScanner();
    for (int i = 0; i < lines.length; i++) {
      Matcher imported = SPARK_IMPORT.matcher(lines[i]);
      String renamed =
          literals.changeOutside(
              lines[i], code -> Renames.applyImported(Renames.apply(code), imports));
      if (!imported.lookingAt()) {
        lines[i] = renamed;
      } else if (Renames.isNeedless(imported.group(2))) {
        lines[i] = lines[i].substring(imported.end());
      } else if (Renames.hasCounterpart(imported.group(2), imported.group(1) != null)) {
        lines[i] = renamed;
      } else {
        file.lacks(imported.group(2), i + 1);
      }
    }
    file.setText(String.join("\n", lines));
  }
}
