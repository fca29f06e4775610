package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.window.Frame;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Computes the column of {@code session_window}. Each row spans from its time to a gap later, and
 * the spans of rows that agree in the other grouping keys merge where they touch.
 */
final class SessionWindows {
  static final String NAME = "session_window";
  private static final Frame EARLIER_ROWS =
      new Frame(new Frame.Unbounded(), new Frame.RowOffset(-1));

  private final LogicalPlan input;
  private final Expression span;
  private final AnalysisContext environment;
  private final Attribute column;

  /** {@code span} is the struct of one row's start and end. */
  SessionWindows(LogicalPlan input, Expression span, AnalysisContext environment) {
    this.input = input;
    this.span = span;
    this.environment = environment;
    this.column = Attribute.fresh(NAME, span);
  }

  Expression span() {
    return span;
  }

  Attribute column() {
    return column;
  }

  /**
   * The rows whose span is not empty, with the column. Spans merge only if it is among the keys.
   */
  LogicalPlan plan(List<Expression> keys) {
    PlanBuilder builder = new PlanBuilder(input);
    Attribute own = builder.add("span", span);
    Attribute start = builder.add("start", new Field(own, 0));
    Attribute end = builder.add("end", new Field(own, 1));
    builder.filter(environment.call(">", end, start));
    Map<Boolean, List<Expression>> readsSession =
        keys.stream()
            .collect(
                Collectors.partitioningBy(key -> ClauseRules.references(key).contains(column)));
    builder.define(
        column,
        requireNonNull(readsSession.get(true)).isEmpty()
            ? own
            : merged(
                builder,
                Lists.map(requireNonNull(readsSession.get(false)), SortedMaps::of),
                start,
                end));
    return builder.project(Lists.concat(input.output(), List.of(column)));
  }

  private Expression merged(
      PlanBuilder builder, List<Expression> group, Attribute start, Attribute end) {
    List<SortKey> byStart = List.of(new SortKey(start, false, true));
    Attribute reached =
        builder.add("reached", new WindowExpression(max(end), group, byStart, EARLIER_ROWS));
    Expression opening =
        Case.of(environment.call("<=", start, reached), Literal.ofNull(start.type()), start);
    Attribute first =
        builder.add("first", new WindowExpression(max(opening), group, byStart, Frame.UP_TO_PEERS));
    Attribute last =
        builder.add(
            "last",
            new WindowExpression(
                max(end), Lists.concat(group, List.of(first)), List.of(), Frame.WHOLE_PARTITION));
    // Neither end is ever NULL, which the column's type may promise.
    return environment.cast(
        environment.call(
            "named_struct",
            Literal.of("start"),
            environment.call("coalesce", first, start),
            Literal.of("end"),
            environment.call("coalesce", last, end)),
        column.type());
  }

  private Expression max(Expression value) {
    return environment.call("max", value);
  }
}
