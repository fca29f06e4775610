package dev.glint.functions.window;

import dev.glint.error.AggregateErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.window.WindowCall;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.window.Ranking.Measure;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.util.List;

/** The functions that need OVER. */
public final class WindowFunctions extends Family {
  private static final String OVER = " OVER (ORDER BY n) FROM VALUES (5), (5), (8) AS t(n)";

  public WindowFunctions() {
    super("Window functions");
    window("row_number", "The row's number in its partition, from 1.")
        .example("row_number()" + OVER, "1\n2\n3")
        .resolvedBy(0, 0, call -> ranking(Measure.ROW_NUMBER));
    rank(Measure.RANK, "One more than the number of rows that sort before this one.", "1\n1\n3");
    rank(Measure.DENSE_RANK, "The rank, without gaps after ties.", "1\n1\n2");
    rank(Measure.PERCENT_RANK, "The rank on a scale from 0 to 1.", "0.0\n0.0\n1.0");
    window("cume_dist", "The share of the partition's rows that sort before this one or with it.")
        .example("cume_dist() OVER (ORDER BY n) FROM VALUES (5), (8) AS t(n)", "0.5\n1.0")
        .resolvedBy(0, 0, call -> ranking(Measure.CUME_DIST));
    window("ntile", "The row's bucket, from 1, when the partition is cut into even buckets.")
        .parameters("buckets")
        .defaults(Literal.of(1))
        .example("ntile(2)" + OVER, "1\n1\n2")
        .resolvedBy(0, 1, call -> new WindowCall(new NTile((int) positive(call, 0)), List.of()));
    neighbour("lag", "before", -1).example("lag(n)" + OVER, "NULL\n5\n5");
    neighbour("lead", "after", 1).example("lead(n, 2, 0)" + OVER, "8\n0\n0");
    window(
            "counter_diff",
            "How much a counter has grown since the last row that has a value; NULL if it has fallen, or its start time has advanced.")
        .parameters("value", "start_time")
        .example("counter_diff(n)" + OVER, "NULL\n0\n3")
        .resolvedBy(1, 2, CounterDifference::resolve);
    window("nth_value", "The value in a row of the frame, counted from 1; NULL if there is none.")
        .parameters("input", "offset")
        .withNullTreatment()
        .example("nth_value(n, 3)" + OVER, "NULL\nNULL\n8")
        .resolvedBy(
            2,
            2,
            call ->
                new WindowCall(
                    new NthValue(call.type(0), positive(call, 1), ignoresNulls(call)),
                    List.of(call.argument(0))));
  }

  /** As in Spark, these take any arguments, and ignore them. */
  private void rank(Measure measure, String description, String result) {
    String name = new Ranking(measure).name();
    window(name, description)
        .named((function, arguments) -> measure + "()")
        .example(name + "()" + OVER, result)
        .resolvedBy(0, Declaration.ANY, call -> ranking(measure));
  }

  private static Expression ranking(Measure measure) {
    return new WindowCall(new Ranking(measure), List.of());
  }

  private Declaration neighbour(String name, String side, int sign) {
    Declaration declaration =
        window(name, "The value so many rows " + side + " this one, or else the default.")
            .parameters("input", "offset", "default")
            .defaults(Literal.of(1), Literal.ofNull(DataTypes.NullType))
            .withNullTreatment();
    declaration.resolvedBy(
        1,
        3,
        call -> {
          if (!(call.constant(1, DataTypes.IntegerType) instanceof Integer rows)) {
            throw AggregateErrors.nullArgument(name, "offset");
          }
          return new WindowCall(
              new LeadLag(call.type(0), (long) sign * rows, ignoresNulls(call)),
              call.kind(2) == Kind.NULL
                  ? List.of(call.argument(0))
                  : List.of(call.argument(0), call.argument(2, call.type(0))));
        });
    return declaration;
  }

  private static boolean ignoresNulls(Invocation call) {
    return Boolean.TRUE.equals(call.modifiers().ignoreNulls());
  }

  private static long positive(Invocation call, int position) {
    if (position == 0 && call.kind(0) != Kind.INT) {
      throw call.unexpectedType(0, "INT");
    }
    if (!(call.constant(position, DataTypes.IntegerType) instanceof Integer value) || value < 1) {
      throw AggregateErrors.outOfRange(
          call.name(), position == 0 ? "buckets" : "offset", "above 0");
    }
    return value;
  }
}
