package dev.glint.cli.port;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Changes Spark's dependencies in a {@code pom.xml} to Glint's, and leaves the rest as it is. */
final class MavenBuild {
  private static final Pattern IGNORED =
      Pattern.compile("(?s)<!--.*?-->|<exclusions>.*?</exclusions>");
  private static final Pattern LIST =
      Pattern.compile("(?s)(<dependencyManagement>\\s*)?<dependencies>.*?</dependencies>");
  private static final Pattern DEPENDENCY =
      Pattern.compile("(?s)(\\s*)<dependency>(\\s*).*?</dependency>");

  private final PortedFile file;

  /** The text with a mark for each character of its comments and exclusions. */
  private final String code;

  private final List<PortedFile.Edit> edits = new ArrayList<>();

  private MavenBuild(PortedFile file) {
    this.file = file;
    this.code =
        IGNORED.matcher(file.text()).replaceAll(found -> "#".repeat(found.group().length()));
  }

  static void port(PortedFile file, List<String> plugins) {
    MavenBuild build = new MavenBuild(file);
    LIST.matcher(build.code)
        .results()
        .forEach(list -> build.portList(list, list.group(1) == null ? plugins : List.of()));
    file.edit(build.edits);
  }

  private void portList(MatchResult list, List<String> plugins) {
    Set<String> present = new HashSet<>();
    MatchResult first = null;
    for (MatchResult dependency :
        DEPENDENCY.matcher(code).region(list.start(), list.end()).results().toList()) {
      String group = value(dependency, "groupId");
      String name = value(dependency, "artifactId");
      String counterpart = GlintArtifacts.counterpart(group, name);
      boolean isTests =
          value(dependency, "classifier").contains("test")
              || value(dependency, "type").equals("test-jar");
      if (counterpart == null || isTests) {
        present.add(name);
        if (GlintArtifacts.needsSpark(group, name)) {
          file.lacks(group + ":" + name, file.lineAt(dependency.end(1)));
        }
      } else if (present.add(counterpart + ":" + value(dependency, "scope"))) {
        present.add(counterpart);
        rewrite(dependency, counterpart);
        first = first == null ? dependency : first;
      } else {
        edits.add(new PortedFile.Edit(dependency.start(), dependency.end(), ""));
      }
    }

    for (String plugin : plugins) {
      if (first != null && !present.contains(plugin)) {
        addAfter(first, plugin);
      }
    }
  }

  private void rewrite(MatchResult dependency, String artifact) {
    boolean managed = element(dependency, "version") == null;
    set(dependency, "groupId", tag("groupId", GlintArtifacts.GROUP));
    String version = tag("version", GlintArtifacts.VERSION);
    set(
        dependency,
        "artifactId",
        tag("artifactId", artifact) + (managed ? dependency.group(2) + version : ""));
    set(dependency, "version", version);
  }

  /** Adds a dependency with the layout and scope of another. */
  private void addAfter(MatchResult model, String artifact) {
    String indent = model.group(2);
    String scope = value(model, "scope");
    String children =
        indent
            + tag("groupId", GlintArtifacts.GROUP)
            + indent
            + tag("artifactId", artifact)
            + indent
            + tag("version", GlintArtifacts.VERSION)
            + (scope.isEmpty() ? "" : indent + tag("scope", scope));
    edits.add(
        new PortedFile.Edit(
            model.end(),
            model.end(),
            model.group(1) + tag("dependency", children + model.group(1))));
  }

  private void set(MatchResult dependency, String name, String text) {
    MatchResult element = element(dependency, name);
    if (element != null) {
      edits.add(new PortedFile.Edit(element.start(), element.end(), text));
    }
  }

  private String value(MatchResult dependency, String name) {
    MatchResult element = element(dependency, name);
    return element == null ? "" : element.group(1).strip();
  }

  private @Nullable MatchResult element(MatchResult dependency, String name) {
    Matcher element = Pattern.compile(tag(name, "([^<]*)")).matcher(code);
    return element.region(dependency.start(), dependency.end()).find()
        ? element.toMatchResult()
        : null;
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
