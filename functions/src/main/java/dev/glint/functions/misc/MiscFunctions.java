package dev.glint.functions.misc;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.NullType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.scan.FileMetadataColumn;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import java.util.List;

/** Facts about types, the session and the task, and errors on request. */
public final class MiscFunctions extends Family {
  /** The setting through which a session tells its functions the current database. */
  public static final String CURRENT_DATABASE = "spark.sql.catalog.spark_catalog.defaultDatabase";

  /** The same for the current catalog. */
  public static final String CURRENT_CATALOG = "spark.sql.defaultCatalog";

  private static final String CATALOG = "spark_catalog";

  public MiscFunctions() {
    super("Miscellany");
    declareFacts();
    fileFact(
        FileMetadataColumn.NAME,
        "The URI of the file that the row was read from; empty if there is none.",
        "");
    fileFact(
        FileMetadataColumn.BLOCK_START,
        "0 for a row from a file, which counts as one block; otherwise -1.",
        "-1");
    fileFact(
        FileMetadataColumn.BLOCK_LENGTH,
        "The size in bytes of the row's file; -1 if there is none.",
        "-1");
    scalar(
            "monotonically_increasing_id",
            "A number that is unique and rises from row to row: the partition above 33 bits that count its rows.")
        .example("monotonically_increasing_id()", "0")
        .resolvedBy(
            0,
            0,
            call ->
                call.returning(LongType)
                    .positional()
                    .infallible()
                    .rowsWith(
                        (self, binder) -> {
                          long[] next = {(long) binder.partition() << 33};
                          return (arguments, row, out) -> ((FixedVector) out).appendLong(next[0]++);
                        }));
    scalar("spark_partition_id", "The partition that the row is in.")
        .example("spark_partition_id()", "0")
        .named((function, names) -> "SPARK_PARTITION_ID()")
        .resolvedBy(
            0,
            0,
            call ->
                call.returning(IntegerType)
                    .positional()
                    .infallible()
                    .bound((self, binder) -> Literal.of(binder.partition()).bind(binder)));
    scalar("raise_error", "Fails the query with a message.")
        .parameters("expr")
        .example("if(1 < 2, 'fine', raise_error('broken'))", "fine")
        .named(
            (function, names) ->
                "raise_error(USER_RAISED_EXCEPTION, map(errorMessage, " + names.get(0) + "))")
        .resolvedBy(1, 1, call -> raise(call, call.argument(0, StringType)));
    scalar("assert_true", "NULL if the condition is true; otherwise fails the query.")
        .parameters("expr", "message")
        .example("assert_true(1 < 2)", "NULL")
        .named(
            (function, names) ->
                Declaration.callText(
                    function,
                    names.size() > 1 ? names : List.of(names.get(0), notTrue(names.get(0)))))
        .resolvedBy(
            1,
            2,
            call ->
                Case.of(
                    call.argument(0, BooleanType),
                    Literal.ofNull(NullType),
                    raise(
                        call,
                        call.count() > 1
                            ? call.argument(1, StringType)
                            : Literal.of(notTrue(call.argument(0).toString())))));
  }

  private void fileFact(FileMetadataColumn fact, String description, String withoutFile) {
    scalar(fact.function(), description)
        .example(fact.function() + "()", withoutFile)
        .resolvedBy(0, 0, call -> fact);
  }

  private void declareFacts() {
    scalar("typeof", "The type of an expression, which is not evaluated.")
        .parameters("expr")
        .example("typeof(array(1.5))", "array<decimal(2,1)>")
        .resolvedBy(1, 1, call -> Literal.of(call.type(0).catalogString()));
    scalar("version", "The version of Spark whose SQL Glint speaks, and the word `glint`.")
        .example("version()", "4.3.0 glint")
        .resolvedBy(0, 0, call -> Literal.of("4.3.0 glint"));
    scalar("current_user", "The user who runs the JVM.")
        .alias("user", "session_user")
        .example("current_user() = user()", "true")
        .resolvedBy(0, 0, call -> Literal.of(System.getProperty("user.name", "")));
    scalar("current_catalog", "The name of the catalog.")
        .example("current_catalog()", CATALOG)
        .resolvedBy(0, 0, call -> Literal.of(call.semantics().setting(CURRENT_CATALOG, CATALOG)));
    scalar("current_schema", "The current database.")
        .alias("current_database")
        .example("current_schema()", "default")
        .named((function, names) -> "current_schema()")
        .resolvedBy(0, 0, call -> Literal.of(database(call)));
    scalar("current_path", "Where names are looked up, in order.")
        .example("current_path()", "system.builtin,system.session,spark_catalog.default")
        .resolvedBy(
            0,
            0,
            call ->
                Literal.of(
                    "system.builtin,system.session,"
                        + call.semantics().setting(CURRENT_CATALOG, CATALOG)
                        + (database(call).isEmpty() ? "" : "." + database(call))));
  }

  private static String database(Invocation call) {
    return call.semantics().setting(CURRENT_DATABASE, "default");
  }

  private static String notTrue(String condition) {
    return "'" + condition + "' is not true!";
  }

  private static Expression raise(Invocation call, Expression message) {
    return call.as("raise_error")
        .returning(NullType, message)
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .values(
            values -> {
              throw TextErrors.raisedByUser(String.valueOf(values[0]));
            });
  }
}
