package dev.glint.connect.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.error.PythonErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.parser.SqlParser;
import dev.glint.python.PythonCall;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a table function's {@code analyze} has answered for one call.
 *
 * @param result the whole answer, which each object of the class may take
 */
record TableAnalysis(String function, Metadata answer, PythonCode.Pickle result) {
  static TableAnalysis ask(PythonRuntime runtime, PythonCode code, TableCallArguments arguments) {
    List<Expression> values = arguments.values();
    boolean[] constants = new boolean[values.size()];
    List<@Nullable Object> row = new ArrayList<>();
    for (Expression value : values) {
      constants[row.size()] = value.foldable();
      row.add(value.foldable() ? Constants.evaluate(value) : null);
    }
    Metadata details =
        new MetadataBuilder()
            .putLong("table", arguments.tablePosition())
            .putBooleanArray("constants", constants)
            .build();
    var job =
        new PythonJob(
            runtime,
            "analysis:analyze",
            List.of(arguments.passedTo(code, 0)),
            PythonJob.numbered(Expression.types(values)),
            new StructType(),
            details);
    try (Arena arena = Arena.unlimited();
        PythonCall call = job.start()) {
      var batch = new BatchBuilder(Expression.types(values), arena);
      batch.appendRow(row);
      Queue<ByteBuffer> input = new ArrayDeque<>(List.of(job.encode(batch, call)));
      call.stream(input::poll);
      Metadata answer = Metadata.fromJson(new String(requireNonNull(call.receive()), UTF_8));
      return new TableAnalysis(
          code.name(), answer, new PythonCode.Pickle(requireNonNull(call.receive())));
    } catch (SqlError e) {
      throw e.condition().equals(PythonErrors.RAISED)
          ? PythonErrors.analyzeFailed(code.name(), e.detail())
          : e;
    }
  }

  StructType schema() {
    return (StructType) DataType.fromJson(text(answer, "schema"));
  }

  /** The call's table, partitioned and ordered as the function asks. */
  Expr.@Nullable TableArgument arrange(Expr.@Nullable TableArgument table, SqlParser parser) {
    boolean single = answer.getBoolean("singlePartition");
    List<Expr> keys =
        entries("partitionBy").map(key -> parser.expression(text(key, "text"))).toList();
    List<Expr.SortKey> order =
        entries("orderBy")
            .map(
                key ->
                    new Expr.SortKey(
                        parser.expression(text(key, "text")),
                        key.getBoolean("ascending"),
                        key.getBoolean("nullsFirst")))
            .toList();
    if (!single && keys.isEmpty()) {
      if (!order.isEmpty()) {
        throw PythonErrors.invalidTableRequest(
            function, "asks for an order, but not for partitions");
      }
      return table;
    } else if (table == null) {
      throw PythonErrors.analyzeFailed(function, "It asks for partitions, but is given no table.");
    } else if (single && !keys.isEmpty()) {
      throw PythonErrors.invalidTableRequest(
          function, "asks both for a single partition and for keys");
    } else if (table.singlePartition() || !table.partitionBy().isEmpty()) {
      throw PythonErrors.partitionedTwice(function);
    }
    return new Expr.TableArgument(table.query(), keys, single, order, table.origin());
  }

  /** What the function takes of each row of its table. */
  Expr row(SqlParser parser) {
    List<Expr> fields = entries("select").map(column -> selected(column, parser)).toList();
    return fields.isEmpty() ? GroupedRows.wholeRow() : new Expr.Call("struct", fields, null);
  }

  private Expr selected(Metadata column, SqlParser parser) {
    Expr value = parser.expression(text(column, "text"));
    String alias = text(column, "alias");
    if (alias.isEmpty() && !(value instanceof Expr.Name)) {
      throw PythonErrors.invalidTableRequest(
          function, "selects `" + text(column, "text") + "` without an alias");
    }
    return alias.isEmpty() ? value : new Expr.Alias(value, alias, null);
  }

  private Stream<Metadata> entries(String key) {
    return Arrays.stream(answer.getMetadataArray(key));
  }

  private static String text(Metadata entry, String key) {
    return Objects.requireNonNullElse(entry.getString(key), "");
  }
}
