package dev.glint.cli.port;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a PySpark program's imports into those of the package {@code glint}. DataFrames stay
 * PySpark's own, so only the imports of the session, the context and RDDs change.
 */
final class PythonImports {
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile(
          "#[^\\n]*+|(\"\"\"|''')(?:\\\\.|(?!\\1)[^\\\\])*+\\1|([\"'])(?:\\\\.|(?!\\2)[^\\\\\\n])*+\\2",
          Pattern.DOTALL);
  private static final String REST = "(\\([^)]*+\\)|(?:\\\\\\r?\\n|[^\\n;])*+)";
  private static final Pattern IMPORT =
      Pattern.compile("\\b(?:from[ \\t]+([\\w.]+)[ \\t]+)?import\\b[ \\t]*" + REST);

  /** The modules of {@code glint}, with the names that they have in PySpark too. */
  private static final Map<String, Set<String>> MODULES =
      Map.ofEntries(
          Map.entry("accumulators", Set.of("Accumulator", "AccumulatorParam")),
          Map.entry("broadcast", Set.of("Broadcast")),
          Map.entry("conf", Set.of("SparkConf")),
          Map.entry("context", Set.of("SparkContext", "SparkConf")),
          Map.entry("files", Set.of("SparkFiles")),
          Map.entry("rdd", Set.of("RDD", "BoundedFloat", "Partitioner", "portable_hash")),
          Map.entry("resultiterable", Set.of("ResultIterable")),
          Map.entry("sql.session", Set.of("SparkSession")),
          Map.entry("statcounter", Set.of("StatCounter")),
          Map.entry("storagelevel", Set.of("StorageLevel")),
          Map.entry("taskcontext", Set.of("TaskContext")));

  private static final String TOP_NAMES =
      "Accumulator|AccumulatorParam|Broadcast|InheritableThread|RDD|SparkConf|SparkContext"
          + "|SparkFiles|StorageLevel|TaskContext|inheritable_thread_target";
  private static final Pattern QUALIFIED =
      Pattern.compile(
          "(?<![\\w.])pyspark(?=\\.(?:" + TOP_NAMES + "|sql\\.(?:session\\.)?SparkSession)\\b)");
  private static final Pattern KEPT =
      Pattern.compile(
          "pyspark(\\.(errors|testing|__version__|sql(?!\\.(streaming|classic|context|SQLContext|HiveContext)))(\\..*)?)?");
  private static final Pattern UNSUPPORTED_MEMBER =
      Pattern.compile(
          "(?<=\\.)(?:_j(?:vm|sc|df|rdd|sparkSession)|_gateway|(?:read|write)Stream|statusTracker"
              + "|withResources"
              + "|barrier(?=\\(\\)\\s*\\.mapPartitions))\\b");

  /** The source with spaces for its strings and comments. */
  private final String code;

  private final ObjIntConsumer<String> missing;

  /** The text that replaces each {@code pyspark}, by its offset. */
  private final TreeMap<Integer, String> replacements = new TreeMap<>();

  private final List<MatchResult> imports;

  private PythonImports(String source, ObjIntConsumer<String> missing) {
    this.code =
        STRING_OR_COMMENT
            .matcher(source)
            .replaceAll(found -> found.group().replaceAll("[^\\n]", " "));
    this.missing = missing;
    this.imports = IMPORT.matcher(code).results().toList();
  }

  /** The ported source, of as many lines. {@code missing} hears of the rest, with its line. */
  static String port(String source, ObjIntConsumer<String> missing) {
    PythonImports porter = new PythonImports(source, missing);
    porter.imports.forEach(porter::portImport);
    porter.portQualifiedNames();
    UNSUPPORTED_MEMBER
        .matcher(porter.code)
        .results()
        .forEach(member -> porter.report(member.group(), member.start()));

    StringBuilder ported = new StringBuilder(source);
    porter
        .replacements
        .descendingMap()
        .forEach((at, text) -> ported.replace(at, at + "pyspark".length(), text));
    return ported.toString();
  }

  private void portImport(MatchResult statement) {
    String module = statement.group(1);
    List<String> names =
        Arrays.stream(statement.group(2).replaceAll("[()\\\\]", " ").split(","))
            .map(name -> name.strip().replaceFirst("\\s[\\s\\S]*", ""))
            .filter(name -> !name.isEmpty())
            .map(name -> module == null ? name : module + "." + name)
            .filter(name -> name.matches("pyspark(\\..*)?"))
            .toList();
    List<String> lacking = new ArrayList<>();
    boolean changes = module != null && names.stream().anyMatch(PythonImports::isGlints);
    for (String name : names) {
      boolean stays = KEPT.matcher(name).matches() || name.equals("pyspark.Row");
      // Of PySpark's other names, glint and glint.sql pass on only these.
      boolean passedOn = name.equals("pyspark.Row") || "pyspark.sql".equals(module) && stays;
      if (changes ? !isGlints(name) && !passedOn : !stays) {
        lacking.add(name);
      }
    }

    lacking.forEach(name -> report(name, statement.start()));
    if (changes && lacking.isEmpty()) {
      replacements.put(statement.start(1), "glint");
    }
  }

  private static boolean isGlints(String qualified) {
    int dot = qualified.lastIndexOf('.');
    String module = qualified.substring(0, dot).replaceFirst("pyspark\\.?", "");
    String name = qualified.substring(dot + 1);
    return switch (module) {
      case "" -> name.matches(TOP_NAMES + "|\\*");
      case "sql" -> name.matches("SparkSession|\\*");
      default -> MODULES.getOrDefault(module, Set.of()).contains(name);
    };
  }

  /** Names such as {@code pyspark.SparkContext}, which then need {@code import glint}. */
  private void portQualifiedNames() {
    boolean found = false;
    for (Matcher name = QUALIFIED.matcher(code); name.find(); ) {
      replacements.put(name.start(), "glint");
      found = true;
    }
    for (MatchResult statement : imports) {
      if (statement.group(1) != null || !statement.group(2).startsWith("pyspark")) {
        continue;
      }
      if (statement.group(2).matches("pyspark(\\.sql)?\\s+as\\b[\\s\\S]*")) {
        report(statement.group().strip(), statement.start());
      } else if (found && !statement.group(2).contains(" as ")) {
        replacements.put(statement.start(2), "glint, pyspark");
      }
    }
  }

  private void report(String name, int offset) {
    missing.accept(name, 1 + (int) code.chars().limit(offset).filter(c -> c == '\n').count());
  }
}
