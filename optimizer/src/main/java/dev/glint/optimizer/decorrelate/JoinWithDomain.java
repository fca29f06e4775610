package dev.glint.optimizer.decorrelate;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.cast.Casts;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Computes the right side once for all distinct values of the columns that it reads, its domain,
 * and joins the result back on them. The domain is pushed down until nothing below it is correlated
 * (Neumann and Kemper's unnesting), and every node on the way works by it.
 *
 * <pre>
 * left LATERAL                     left JOIN ON left.k &lt;=&gt; d.k
 *   Aggregate(g; sum)                Aggregate(g, d.k; sum)
 *     Filter(v &lt; outer.k)    =&gt;        Filter(v &lt; d.k)
 *       t                                t CROSS JOIN distinct(left.k) AS d
 * </pre>
 */
final class JoinWithDomain {
  private final Correlation correlation;
  private final Rel domain;
  private final int[] ranks;

  private JoinWithDomain(Correlation correlation, Rel left, BitSet read) {
    this.correlation = correlation;
    this.domain = Rels.distinct(Rels.project(left, values(left, read)));
    this.ranks = ColumnReferences.ranks(read);
  }

  static Rel apply(DependentJoin join) {
    Rel left =
        Properties.isSelfContained(join.left())
            ? new SharedTable("outer", join.left()).use()
            : join.left();
    BitSet read = join.correlation().columnsReadBy(join.right());
    JoinWithDomain rule = new JoinWithDomain(join.correlation(), left, read);
    Rel right = rule.push(join.right());
    List<Expression> terms =
        rule.sameValues(values(left, read), left.width() + join.right().width());
    terms.add(join.condition());
    Rel joined = Rels.join(join.type(), left, right, And.of(terms));
    return join.type().showsRight()
        ? Rels.keep(joined, ColumnReferences.first(left.width() + join.right().width()))
        : joined;
  }

  /** The node's columns and then the domain's, with the node's rows for each row of the domain. */
  private Rel push(Rel rel) {
    if (!correlation.reaches(rel)) {
      return Rels.join(JoinRel.Type.INNER, rel, domain, Literal.TRUE);
    } else if (rel instanceof JoinRel join) {
      return pushIntoJoin(join);
    } else if (rel instanceof UnionRel) {
      return Rels.union(Expressions.map(rel.inputs(), this::push));
    } else if (!rel.has(RelProperty.READS_ONLY_EXPRESSIONS) || rel.getInputs().size() != 1) {
      throw GeneralErrors.unsupported(
          "a reference to an outer query from inside a recursive query or a typed operation");
    }
    Rel input = push(rel.input());
    int first = rel.input().width();
    List<Expression> outer = input.columns(first, input.width());
    UnaryOperator<Expression> bind = expression -> bind(expression, first);
    if (rel instanceof ProjectRel) {
      return Rels.project(
          input, Expressions.concat(Expressions.map(rel.expressions(), bind), outer));
    } else if (rel instanceof AggregateRel aggregate) {
      return aggregate(aggregate.with(List.of(input), bind), outer);
    } else if (rel instanceof ExpandRel expand) {
      return new ExpandRel(
          input,
          Expressions.map(
              expand.projections(), row -> Expressions.concat(Expressions.map(row, bind), outer)));
    } else if (rel instanceof LimitRel limit) {
      return PullUpConditions.limitEachGroup(limit, input, bind, outer);
    }
    Rel bound = rel.with(List.of(input), bind);
    if (bound instanceof WindowRel window) {
      bound =
          new WindowRel(
              input,
              Expressions.concat(outer, window.partitionBy()),
              window.orderBy(),
              window.calls());
    } else if (!rel.has(RelProperty.PASSES_COLUMNS) || !rel.has(RelProperty.ROW_BY_ROW)) {
      throw GeneralErrors.unsupported(
          "a reference to an outer query from below " + rel.describe(UnaryOperator.identity()));
    }
    return Rels.moveToEnd(bound, first, input.width());
  }

  private Rel aggregate(AggregateRel aggregate, List<Expression> outer) {
    int keys = aggregate.keys().size();
    Rel groups =
        keys == 0
            ? EmptyGroups.aggregateForEachRow(
                domain,
                aggregate.input(),
                outer,
                aggregate.calls(),
                And.of(sameValues(domain.columns(), domain.width())))
            : AggregateRel.of(
                aggregate.input(), Expressions.concat(aggregate.keys(), outer), aggregate.calls());
    return Rels.moveToEnd(groups, keys, keys + outer.size());
  }

  private Rel pushIntoJoin(JoinRel join) {
    int split = join.left().width();
    int extra = domain.width();
    if (join.type() == JoinRel.Type.INNER && !correlation.reaches(join.left())) {
      return Rels.join(
          join.type(), join.left(), push(join.right()), bind(join.condition(), join.width()));
    }
    boolean full = join.type() == JoinRel.Type.FULL;
    boolean both = full || correlation.reaches(join.right());
    Rel left = push(join.left());
    int rightDomain = left.width() + join.right().width();
    List<Expression> terms =
        both ? sameValues(left.columns(split, left.width()), rightDomain) : new ArrayList<>();
    terms.add(
        bind(
            ColumnReferences.move(join.condition(), index -> index < split ? index : index + extra),
            split));
    Rel joined =
        Rels.join(join.type(), left, both ? push(join.right()) : join.right(), And.of(terms));
    List<Expression> columns = joined.columns(0, split);
    columns.addAll(joined.columns(split + extra, join.width() + extra));
    for (int i = 0; i < extra; i++) {
      Expression value = joined.column(split + i);
      columns.add(full ? new Coalesce(List.of(value, joined.column(rightDomain + i))) : value);
    }
    return Rels.project(joined, columns);
  }

  /** The expression over an input that has the domain's columns from {@code first}. */
  private Expression bind(Expression expression, int first) {
    return correlation.replace(
        expression,
        (position, type) -> cast(domain.column(ranks[position]).at(first + ranks[position]), type));
  }

  /** The columns that are read, without collations: the right side may tell equal strings apart. */
  private static List<Expression> values(Rel left, BitSet read) {
    return Expressions.map(
        Rels.positions(read),
        position -> cast(left.column(position), StringTypes.binary(left.column(position).type())));
  }

  private static Expression cast(ColumnRef column, DataType type) {
    return Casts.cast(column, type, Semantics.DEFAULT);
  }

  /** That the domain's columns, from {@code first}, hold some values. */
  private List<Expression> sameValues(List<Expression> values, int first) {
    List<Expression> terms = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      terms.add(Expressions.notDistinct(values.get(i), domain.column(i).at(first + i)));
    }
    return terms;
  }
}
