package dev.glint.cli.port;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which of Glint's Maven artifacts a program needs. */
final class GlintArtifacts {
  static final String GROUP = "dev.glint";
  static final String VERSION =
      Objects.requireNonNullElse(
          GlintArtifacts.class.getPackage().getImplementationVersion(), "0.1.0");

  private static final Map<String, String> COUNTERPARTS =
      Map.of(
          "spark-core", "glint-rdd-core",
          "spark-sketch", "glint-rdd-core",
          "spark-sql", "glint-dataframe",
          "spark-sql-api", "glint-dataframe",
          "spark-catalyst", "glint-dataframe",
          "spark-avro", "glint-avro",
          "spark-hadoop-cloud", "glint-s3");

  /** What in a source shows that it needs a plug-in. */
  private static final Map<String, Pattern> PLUGINS =
      Map.of(
          "glint-hadoop",
          Pattern.compile(
              "org\\.apache\\.hadoop\\.|dev\\.glint\\.hadoop\\.|hdfs://|\\.orc\\(|(?i:\"orc\"|USING orc\\b)"),
          "glint-collations",
          Pattern.compile(
              "(?i:collate)\\W[^;]*?\\b(UNICODE|[a-z]{2,3}(_[A-Z][A-Za-z]+)+)|\\bUNICODE_[CA][IS]"),
          "glint-sketches",
          Pattern.compile(
              "\\b(hll|theta|tuple|kll)_(sketch|union|intersection|difference|merge)\\w*\\("),
          "glint-s3",
          Pattern.compile("\\bs3a?://"),
          "glint-delta",
          Pattern.compile("(?i)\"delta\"|USING delta\\b|\\bdelta\\.`"),
          "glint-iceberg",
          Pattern.compile("(?i)\"iceberg\"|USING iceberg\\b|org\\.apache\\.iceberg\\."),
          "glint-avro",
          Pattern.compile(
              "dev\\.glint\\.sql\\.avro\\.|(?i:\"avro\"|USING avro\\b|\\b(from|to)_avro\\b)"));

  private GlintArtifacts() {}

  /** Whether an artifact is Spark's, or is built on it. */
  static boolean needsSpark(String group, String name) {
    return group.equals("org.apache.spark")
        || name.matches("(.*-)?spark[-_].*") && name.contains("_");
  }

  /** Glint's artifact for one of Spark's, whose name ends with Scala's version. */
  static @Nullable String counterpart(String group, String name) {
    return group.equals("org.apache.spark") ? COUNTERPARTS.get(name.replaceFirst("_.*", "")) : null;
  }

  /** The plug-ins that the sources in a build file's folder need. */
  static List<String> pluginsFor(PortedFile build, List<PortedFile> sources) {
    Path folder = build.path().toAbsolutePath().getParent();
    List<String> texts =
        sources.stream()
            .filter(source -> folder == null || source.path().toAbsolutePath().startsWith(folder))
            .map(PortedFile::text)
            .toList();
    return PLUGINS.entrySet().stream()
        .filter(plugin -> texts.stream().anyMatch(plugin.getValue().asPredicate()))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }
}
