package dev.glint.cli.port;

import java.util.List;

/**
 * What to write for a method that Scala's or Spark's class has, and its counterpart lacks.
 *
 * @param methods a pattern of names
 * @param template the new call, in which {@code $0} is the receiver and {@code $1} the first
 *     argument; they keep their order
 */
record CallRule(String receiver, String methods, int arguments, String template) {
  private static final String OPTIONAL = "java.util.Optional";
  private static final String LIST = "java.util.List";
  private static final String COLLECTION = "java.util.Collection";
  private static final String MAP = "java.util.Map";
  private static final String ITERATOR = "java.util.Iterator";
  private static final String TO_SEQUENCE = "toSeq|toList|toBuffer|toIndexedSeq|toVector";

  /** The first that fits is taken. */
  static final List<CallRule> ALL =
      List.of(
          new CallRule(OPTIONAL, "or", 1, "$0.orElse($1)"),
          new CallRule(OPTIONAL, "orNull", 0, "$0.orElse(null)"),
          new CallRule(OPTIONAL, "absent", 0, "$0.empty()"),
          new CallRule(OPTIONAL, "fromNullable|apply", 1, "$0.ofNullable($1)"),
          new CallRule(OPTIONAL, "isDefined|nonEmpty", 0, "$0.isPresent()"),
          new CallRule(OPTIONAL, "getOrElse", 1, "$0.orElseGet($1)"),
          new CallRule(OPTIONAL, "foreach", 1, "$0.ifPresent($1)"),
          new CallRule(LIST, "apply", 1, "$0.get($1)"),
          new CallRule(LIST, "head", 0, "$0.get(0)"),
          new CallRule(LIST, "empty", 0, "$0.of()"),
          new CallRule(LIST, TO_SEQUENCE, 0, "$0"),
          new CallRule(COLLECTION, TO_SEQUENCE, 0, "new java.util.ArrayList<>($0)"),
          new CallRule(COLLECTION, "toSet", 0, "new java.util.LinkedHashSet<>($0)"),
          new CallRule(COLLECTION, "length", 0, "$0.size()"),
          new CallRule(COLLECTION, "nonEmpty", 0, "!$0.isEmpty()"),
          new CallRule(COLLECTION, "headOption", 0, "$0.stream().findFirst()"),
          new CallRule(COLLECTION, "foreach", 1, "$0.forEach($1)"),
          new CallRule(COLLECTION, "toIterator", 0, "$0.iterator()"),
          new CallRule(
              COLLECTION,
              "mkString",
              1,
              "$0.stream().map(String::valueOf).collect(java.util.stream.Collectors.joining($1))"),
          new CallRule("java.lang.Iterable", "asScala|asJava|asJavaCollection|seq", 0, "$0"),
          new CallRule(ITERATOR, "asScala|asJava", 0, "$0"),
          new CallRule(MAP, "asScala|asJava|toMap|seq", 0, "$0"),
          new CallRule(MAP, "toMap", 1, "$0"),
          new CallRule(MAP, "apply", 1, "$0.get($1)"),
          new CallRule(MAP, "contains", 1, "$0.containsKey($1)"),
          new CallRule(MAP, "keys", 0, "$0.keySet()"),
          new CallRule(MAP, "nonEmpty", 0, "!$0.isEmpty()"),
          new CallRule(MAP, "empty", 0, "$0.of()"),
          new CallRule("dev.glint.sql.Row", "toSeq", 0, "$0.toList()"),
          new CallRule("dev.glint.sql.Row", "values", 0, "$0.toList().toArray()"),
          new CallRule(
              "dev.glint.sql.Row", "fromSeq", 1, "dev.glint.sql.RowFactory.create($1.toArray())"),
          new CallRule("dev.glint.sql.types.StructType", "toSeq|seq", 0, "$0.toList()"),
          new CallRule(
              "dev.glint.sql.types.StructType",
              "apply",
              1,
              "dev.glint.sql.types.DataTypes.createStructType($1)"),
          new CallRule(
              "dev.glint.sql.catalog.Catalog", "createExternalTable", 2, "$0.createTable($1, $2)"),
          new CallRule(
              "dev.glint.sql.catalog.Catalog",
              "createExternalTable",
              3,
              "$0.createTable($1, $2, $3)"),
          new CallRule(
              "dev.glint.sql.catalog.Catalog",
              "createExternalTable",
              4,
              "$0.createTable($1, $2, $3, $4)"),
          new CallRule("dev.glint.sql.SQLContext", "applySchema", 2, "$0.createDataFrame($1, $2)"),
          new CallRule("dev.glint.sql.SQLContext", "parquetFile", 1, "$0.read().parquet($1)"),
          new CallRule("dev.glint.sql.SQLContext", "jsonFile|jsonRDD", 1, "$0.read().json($1)"),
          new CallRule("dev.glint.sql.SQLContext", "load", 1, "$0.read().load($1)"),
          new CallRule("dev.glint.rdd.GlintContext", "fromSparkContext|toSparkContext", 1, "$1"),
          new CallRule("dev.glint.rdd.JavaRDDLike", "toRDD", 1, "$1.rdd()"),
          new CallRule("dev.glint.rdd.RDD", "fromRDD", 1, "$1"),
          new CallRule("dev.glint.rdd.DoubleRDD", "srdd", 0, "$0.rdd()"));
}
