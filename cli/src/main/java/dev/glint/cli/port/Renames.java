package dev.glint.cli.port;

import java.lang.reflect.Member;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The differences between Spark's Java API and Glint's, as replacements in a line of source. */
final class Renames {
  private record Rename(Pattern from, String to) {
    Rename(String from, String to) {
      this(Pattern.compile(from), to);
    }
  }

  private static final List<Rename> ALL =
      List.of(
          // Bridges between Spark's Scala core and its Java API.
          new Rename(
              "(?:new JavaSparkContext|JavaSparkContext\\.fromSparkContext)\\((\\w+)\\.sparkContext\\(\\)\\)",
              "$1.context()"),
          new Rename("\\.sc\\(\\)(?=\\.)", ""),
          new Rename("\\.(?:toJavaRDD|javaRDD)\\(\\)", ".rdd()"),
          new Rename("(StorageLevel\\.[A-Z_]+[0-9]?)\\(\\)", "$1"),
          // Packages, the most specific first.
          new Rename("org\\.apache\\.spark\\.api\\.java\\.Optional", "java.util.Optional"),
          new Rename("org\\.apache\\.spark\\.sql\\.api\\.java", "dev.glint.sql.udf"),
          new Rename("org\\.apache\\.spark\\.sql", "dev.glint.sql"),
          new Rename(
              "org\\.apache\\.spark\\.(?:(?:api\\.java|storage|broadcast|util)\\.|(?=[A-Z*]))",
              "dev.glint.rdd."),
          new Rename("\\bscala\\.(Tuple[2-5])\\b", "dev.glint.rdd.$1"),
          // Classes.
          new Rename("\\bJava((?:Pair|Double)?RDD)\\b", "$1"),
          new Rename("\\bJavaSparkContext\\b", "GlintContext"),
          new Rename("\\bSpark(Conf|Session|Exception)\\b", "Glint$1"));

  private static final Set<String> PACKAGES =
      Set.of(
          "dev.glint.rdd",
          "dev.glint.rdd.function",
          "dev.glint.rdd.sketch",
          "dev.glint.sql",
          "dev.glint.sql.types",
          "dev.glint.sql.expressions",
          "dev.glint.sql.udf",
          "dev.glint.sql.catalog");

  private Renames() {}

  static String apply(String line) {
    String renamed = line;
    for (Rename rename : ALL) {
      renamed = rename.from.matcher(renamed).replaceAll(rename.to);
    }
    return renamed;
  }

  /** Whether Glint has what an import of Spark's names: a package, a class or a static member. */
  static boolean hasCounterpart(String imported, boolean isStatic) {
    String name = apply(imported);
    String owner = name.substring(0, name.lastIndexOf('.'));
    String last = name.substring(owner.length() + 1);
    if (!name.startsWith("dev.glint.") && !name.startsWith("java.")) {
      return false;
    } else if (last.equals("*")) {
      return PACKAGES.contains(owner) || load(owner) != null;
    } else if (load(name) != null) {
      return true;
    }
    Class<?> type = isStatic ? load(owner) : null;
    return type != null
        && Stream.<Member>concat(Stream.of(type.getMethods()), Stream.of(type.getFields()))
            .anyMatch(member -> member.getName().equals(last));
  }

  private static @Nullable Class<?> load(String name) {
    try {
      return Class.forName(
          name.replaceAll("(\\.[A-Z]\\w*)\\.", "$1\\$"), false, Renames.class.getClassLoader());
    } catch (ClassNotFoundException missing) {
      return null;
    }
  }
}
