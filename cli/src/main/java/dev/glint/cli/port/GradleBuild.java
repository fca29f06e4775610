package dev.glint.cli.port;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes Spark's dependencies in a Gradle script or version catalog to Glint's. */
final class GradleBuild {
  private static final String GROUP = "([\\w.-]+)";
  private static final String NAME = "([\\w.${}-]+)";
  private static final String VERSION =
      "(?:\\s*,\\s*version(?:\\.ref)?\\s*[:=]\\s*(?:'[^']*'|\"[^\"]*\"|[\\w.]+))?";

  /** The ways to name a dependency. Each gives its group and its name. */
  private static final List<Pattern> NOTATIONS =
      List.of(
          Pattern.compile(
              "(?:\\bmodule\\s*=\\s*)?['\"]"
                  + GROUP
                  + ":"
                  + NAME
                  + "(?::[^:'\"]*)?(?::\\w+)?['\"]"
                  + VERSION),
          Pattern.compile(
              "\\bgroup\\s*[:=]\\s*['\"]"
                  + GROUP
                  + "['\"]\\s*,\\s*name\\s*[:=]\\s*['\"]"
                  + NAME
                  + "['\"]"
                  + VERSION));

  private static final Pattern DECLARATION = Pattern.compile("([ \\t]*)(\\w+)[ \\t(]+");

  private GradleBuild() {}

  static void port(PortedFile file, List<String> plugins) {
    String text = file.text();
    List<PortedFile.Edit> edits = new ArrayList<>();
    List<String> wanted = new ArrayList<>(plugins);
    int first = -1;
    for (Pattern notation : NOTATIONS) {
      for (MatchResult found : notation.matcher(text).results().toList()) {
        int lineStart = text.lastIndexOf('\n', found.start()) + 1;
        String before = text.substring(lineStart, found.start());
        String counterpart = GlintArtifacts.counterpart(found.group(1), found.group(2));
        wanted.remove(counterpart == null ? found.group(2) : counterpart);
        if (before.matches("\\s*(//|#|/?\\*|exclude\\b).*")) {
          continue;
        }
        if (counterpart != null && !found.group().contains(":test")) {
          edits.add(
              new PortedFile.Edit(found.start(), found.end(), written(file, found, counterpart)));
          first = first < 0 && DECLARATION.matcher(before).matches() ? lineStart : first;
        } else if (GlintArtifacts.needsSpark(found.group(1), found.group(2))) {
          file.lacks(found.group(1) + ":" + found.group(2), file.lineAt(found.start()));
        }
      }
    }

    Matcher model = DECLARATION.matcher(text);
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    if (first >= 0 && model.find(first)) {
      for (String plugin : wanted) {
        String line = model.group(1) + model.group(2) + "(" + quoted(plugin) + ")" + lineEnd;
        edits.add(new PortedFile.Edit(first, first, line));
      }
    }
    file.edit(edits);
  }

  /** A catalog's inline table needs keys, where a script takes a string for any notation. */
  private static String written(PortedFile file, MatchResult found, String artifact) {
    return file.endsWith(".toml") && !found.group().matches("(?s)['\"].*")
        ? "module = \""
            + GlintArtifacts.GROUP
            + ":"
            + artifact
            + "\", version = \""
            + GlintArtifacts.VERSION
            + "\""
        : quoted(artifact);
  }

  private static String quoted(String artifact) {
    return "\"" + GlintArtifacts.GROUP + ":" + artifact + ":" + GlintArtifacts.VERSION + "\"";
  }
}
