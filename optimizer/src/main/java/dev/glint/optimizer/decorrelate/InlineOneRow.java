package dev.glint.optimizer.decorrelate;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.GenerateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SortRel;
import dev.glint.optimizer.rel.ValuesRel;
import dev.glint.optimizer.scalar.Connectives;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Membership;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the right side works on one row, of constants or of aggregates, does that work on the left
 * row itself.
 *
 * <pre>
 * left LATERAL                        Project(left.*, f(n))
 *   Project(f(n))                       left LEFT JOIN ON k = left.k
 *     Aggregate(count AS n)      =&gt;       Aggregate(k; count AS n)
 *       Filter(k = outer.k)                 t
 *         t
 * </pre>
 */
final class InlineOneRow {
  /**
   * The left columns, then those of the right node, then whether the right node has that row. The
   * last is known to be TRUE if {@code always}.
   */
  private record Extended(Rel rel, boolean always) {
    Expression present() {
      return always ? Literal.TRUE : rel.column(rel.width() - 1);
    }
  }

  private final DependentJoin join;
  private final int leftWidth;

  private InlineOneRow(DependentJoin join) {
    this.join = join;
    this.leftWidth = join.left().width();
  }

  /** Null if the right side has another shape. */
  static @Nullable Rel apply(DependentJoin join) {
    InlineOneRow rule = new InlineOneRow(join);
    Extended row = rule.extend(join.right());
    return row == null ? null : rule.finish(row);
  }

  private @Nullable Extended extend(Rel right) {
    if (right instanceof ValuesRel values && values.rows().size() == 1) {
      return always(Rels.extend(join.left(), List.copyOf(values.rows().get(0))));
    } else if (right instanceof AggregateRel aggregate && aggregate.keys().isEmpty()) {
      Rel rows = PullUpConditions.aggregateForEachRow(join, aggregate);
      return rows == null ? null : always(rows);
    }
    boolean keepsTheRow =
        right instanceof SortRel || (right instanceof LimitRel limit && limit.offset() == 0);
    boolean generates = right instanceof GenerateRel && join.type() == JoinRel.Type.INNER;
    if (keepsTheRow && right.input().hasAtMostOneRow()) {
      return extend(right.input());
    }
    Extended row =
        generates || right instanceof ProjectRel || right instanceof FilterRel
            ? extend(right.input())
            : null;
    if (row == null) {
      return null;
    }
    List<Expression> expressions =
        Expressions.map(
            right.expressions(), value -> join.correlation().overJoin(value, leftWidth));
    if (generates) {
      Rel generated = new GenerateRel(row.rel(), (Explode) expressions.get(0));
      return new Extended(
          Rels.moveToEnd(generated, row.rel().width() - 1, row.rel().width()), true);
    } else if (right instanceof FilterRel) {
      return filter(row, expressions.get(0));
    }
    List<Expression> columns = join.left().columns();
    expressions.forEach(value -> columns.add(Expressions.onlyIf(row.present(), value)));
    columns.add(row.present());
    return new Extended(Rels.project(row.rel(), columns), row.always());
  }

  private static Extended always(Rel rel) {
    return new Extended(Rels.extend(rel, List.of(Literal.TRUE)), true);
  }

  private Extended filter(Extended row, Expression condition) {
    if (join.type().needsMatch()) {
      return new Extended(Rels.filter(row.rel(), condition), true);
    } else if (condition.equals(Literal.TRUE)) {
      return row;
    }
    List<Expression> columns = row.rel().columns(0, row.rel().width() - 1);
    columns.add(And.of(List.of(row.present(), Expressions.isTrue(condition))));
    return new Extended(Rels.project(row.rel(), columns), false);
  }

  private Rel finish(Extended all) {
    List<Expression> conditions = new ArrayList<>();
    List<Expression> comparisons = new ArrayList<>();
    for (Expression term : And.conjuncts(join.condition())) {
      if (term instanceof Membership in) {
        comparisons.add(Expressions.equal(in.value(), in.member()));
      } else {
        conditions.add(term);
      }
    }
    Extended row = filter(all, And.of(conditions));
    List<Expression> columns = join.left().columns();
    if (join.type() == JoinRel.Type.ANTI) {
      return Rels.project(Rels.filter(row.rel(), Connectives.not(row.present())), columns);
    } else if (join.type() == JoinRel.Type.MARK) {
      columns.add(And.of(Expressions.concat(List.of(row.present()), comparisons)));
    } else if (join.type().showsRight()) {
      for (Expression value : row.rel().columns(leftWidth, row.rel().width() - 1)) {
        columns.add(Expressions.onlyIf(row.present(), value));
      }
    }
    return Rels.project(row.rel(), columns);
  }
}
