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

  private static final String CATALYST = "org\\.apache\\.spark\\.sql\\.catalyst\\.";

  private static final List<Rename> ALL =
      List.of(
          // Bridges between Spark's Scala core and its Java API.
          new Rename(
              "(?:new JavaSparkContext|JavaSparkContext\\.fromSparkContext)\\((\\w+)\\.sparkContext\\(\\)\\)",
              "$1.context()"),
          new Rename("\\.sc\\(\\)(?=\\.)", ""),
          new Rename("\\.(?:toJavaRDD|javaRDD)\\(\\)", ".rdd()"),
          new Rename("(StorageLevel\\.[A-Z_]+[0-9]?)\\(\\)", "$1"),
          // Scala's objects and operators, as Java spells them.
          new Rename("\\b(?:scala\\.)?None\\$\\.MODULE\\$", "java.util.Optional.empty()"),
          new Rename(
              "\\b(?:scala\\.collection\\.immutable\\.)?Nil\\$\\.MODULE\\$", "java.util.List.of()"),
          new Rename(
              "\\b(?:org\\.apache\\.spark\\.sql\\.types\\.)?(\\w+Type)\\$\\.MODULE\\$(?!\\.(?!json|sql|simple|type))",
              "dev.glint.sql.types.DataTypes.$1"),
          new Rename("\\$\\.MODULE\\$(?=\\.)", ""),
          new Rename("^(\\s*import [\\w.]+)\\$;", "$1;"),
          operator("$eq$eq$eq", "equalTo"),
          operator("$eq$bang$eq", "notEqual"),
          operator("$less$eq$greater", "eqNullSafe"),
          operator("$less$eq", "leq"),
          operator("$greater$eq", "geq"),
          operator("$less", "lt"),
          operator("$greater", "gt"),
          operator("$amp$amp", "and"),
          operator("$bar$bar", "or"),
          operator("$plus", "plus"),
          operator("$minus", "minus"),
          operator("$times", "multiply"),
          operator("$div", "divide"),
          operator("$percent", "mod"),
          // The internals that programs cannot do without.
          new Rename(
              "\\b(?:"
                  + CATALYST
                  + "encoders\\.)?(?:Row|Expression)Encoder\\.(?:apply|encoderFor)\\(",
              "dev.glint.sql.Encoders.row("),
          new Rename(CATALYST + "(?:analysis|parser)\\.(?=\\w+Exception\\b)", "dev.glint.sql."),
          new Rename("(Encoders\\.)scalaBoolean", "$1BOOLEAN"),
          new Rename("(Encoders\\.)scalaByte", "$1BYTE"),
          new Rename("(Encoders\\.)scalaShort", "$1SHORT"),
          new Rename("(Encoders\\.)scalaInt", "$1INT"),
          new Rename("(Encoders\\.)scalaLong", "$1LONG"),
          new Rename("(Encoders\\.)scalaFloat", "$1FLOAT"),
          new Rename("(Encoders\\.)scalaDouble", "$1DOUBLE"),
          // Packages, the most specific first.
          new Rename("org\\.apache\\.spark\\.api\\.java\\.Optional", "java.util.Optional"),
          new Rename("org\\.apache\\.spark\\.sql\\.api\\.java", "dev.glint.sql.udf"),
          new Rename(
              "org\\.apache\\.spark\\.sql\\.(?:execution|util)\\.(?=QueryExecution|ExecutionListenerManager)",
              "dev.glint.sql."),
          new Rename("org\\.apache\\.spark\\.sql(?:\\.classic)?", "dev.glint.sql"),
          new Rename(
              "org\\.apache\\.spark\\.(?:(?:api\\.java|storage|broadcast|util|rdd)\\.|(?=[A-Z*]|partial\\.|input\\.))",
              "dev.glint.rdd."),
          new Rename("\\bscala\\.(Tuple[2-5])\\b", "dev.glint.rdd.$1"),
          new Rename("\\bscala\\.Serializable\\b", "java.io.Serializable"),
          // Classes.
          new Rename("\\bJava((?:Pair|Double)?RDD)\\b", "$1"),
          new Rename("\\bJava(?:New)?HadoopRDD\\b", "PairRDD"),
          new Rename("\\b(?:Java)?SparkContext\\b", "GlintContext"),
          new Rename("\\bJavaSparkStatusTracker\\b", "SparkStatusTracker"),
          new Rename("\\bSpark(Conf|Session|Exception)\\b", "Glint$1"),
          // A setting's value.
          new Rename(
              "(?:org\\.apache\\.spark\\.serializer\\.)?\\b((?:Kryo|Java)Serializer)\\.class\\.get(?:Canonical)?Name\\(\\)",
              "\"org.apache.spark.serializer.$1\""));

  private static final String COLLECTIONS = "scala\\.collection\\.(?:(?:im)?mutable\\.)?";

  /** Classes whose simple names change only in a file that imports them. */
  private static final List<Rename> REPLACED =
      List.of(
          new Rename(
              COLLECTIONS + "(?:(?:Indexed|Array)?Seq|List|Vector|Buffer|WrappedArray)\\b",
              "java.util.List"),
          new Rename(COLLECTIONS + "(Map|Set|Iterator)\\b", "java.util.$1"),
          new Rename(COLLECTIONS + "Iterable\\b", "java.lang.Iterable"),
          new Rename("\\bscala\\.(?:Option|Some)\\b", "java.util.Optional"),
          new Rename(CATALYST + "expressions\\.GenericRow(?:WithSchema)?\\b", "dev.glint.sql.Row"),
          new Rename(CATALYST + "encoders\\.ExpressionEncoder\\b(?!\\.)", "dev.glint.sql.Encoder"));

  private static final Pattern NEEDLESS =
      Pattern.compile(
          "scala\\.[\\w.]*(JavaConverters|JavaConversions|CollectionConverters|ClassTag|None|Nil)\\b.*|"
              + "org\\.apache\\.spark\\.serializer\\.(Kryo|Java)Serializer|"
              + CATALYST
              + "encoders\\.(OuterScopes|RowEncoder)\\$?");

  private static final Set<String> PACKAGES =
      Set.of(
          "dev.glint.rdd",
          "dev.glint.rdd.function",
          "dev.glint.rdd.sketch",
          "dev.glint.rdd.partial",
          "dev.glint.rdd.input",
          "dev.glint.sql.expressions.javalang",
          "dev.glint.sql",
          "dev.glint.sql.types",
          "dev.glint.sql.expressions",
          "dev.glint.sql.udf",
          "dev.glint.sql.catalog");

  private Renames() {}

  private static Rename operator(String encoded, String method) {
    return new Rename(Pattern.quote("." + encoded + "("), "." + method + "(");
  }

  static String apply(String line) {
    return apply(ALL, apply(REPLACED, line));
  }

  private static String apply(List<Rename> renames, String line) {
    String renamed = line;
    for (Rename rename : renames) {
      renamed = rename.from.matcher(renamed).replaceAll(rename.to);
    }
    return renamed;
  }

  /** Changes the simple names of those {@code imports} whose counterparts have other names. */
  static String applyImported(String line, List<String> imports) {
    String renamed = line;
    for (String imported : imports) {
      String name = imported.substring(imported.lastIndexOf('.') + 1).replace("$", "");
      if (renamed.contains(name)) {
        String counterpart = apply(REPLACED, imported).replaceAll(".*\\.|\\$", "");
        renamed = renamed.replaceAll("(?<![\\w.])" + Pattern.quote(name) + "\\b", counterpart);
      }
    }
    return renamed;
  }

  /** Whether an import only served calls that porting removes. */
  static boolean isNeedless(String imported) {
    return NEEDLESS.matcher(imported).matches();
  }

  /** Whether Glint has what an import of Spark's names: a package, a class or a static member. */
  static boolean hasCounterpart(String imported, boolean isStatic) {
    String name = apply(imported.replace("$", ""));
    String owner = name.substring(0, name.lastIndexOf('.'));
    String last = name.substring(owner.length() + 1);
    if (!name.startsWith("dev.glint.") && !name.startsWith("java.")) {
      return false;
    } else if (name.startsWith("dev.glint.sql.avro.")) { // The plug-in need not be here.
      return true;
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
