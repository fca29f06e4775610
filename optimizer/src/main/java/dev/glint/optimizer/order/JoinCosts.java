package dev.glint.optimizer.order;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.estimate.ColumnEstimate;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.estimate.JoinSize;
import dev.glint.optimizer.estimate.Selectivity;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Membership;
import dev.glint.optimizer.scalar.Prefilter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which trees of a graph may be joined, how many rows that gives, and what it costs. */
final class JoinCosts {
  /** How two trees can be joined, from worst to best. */
  enum Link {
    FORBIDDEN,
    CROSS,
    LOOPS,
    HASHED
  }

  private final JoinGraph graph;
  private final Estimator estimator;
  private final Selectivity selectivity = new Selectivity(this::value);
  private final double[] termSelectivities;
  private final List<List<ColumnEstimate>> members;
  private final long[] classInputs;
  private long attached;

  JoinCosts(JoinGraph graph, Estimator estimator) {
    this.graph = graph;
    this.estimator = estimator;
    termSelectivities = new double[graph.terms().size()];
    for (int i = 0; i < termSelectivities.length; i++) {
      Expression condition = graph.terms().get(i).condition();
      // What a harmless copy has removed is not removed again.
      boolean repeated =
          i > 0 && graph.terms().get(i - 1).condition().equals(new Prefilter(condition));
      termSelectivities[i] = repeated ? 1 : selectivity.of(List.of(condition));
    }
    members =
        Expressions.map(
            graph.classes(), equal -> Expressions.map(equal, member -> value(member.value())));
    classInputs = new long[members.size()];
    for (int i = 0; i < classInputs.length; i++) {
      for (JoinGraph.Member member : graph.classes().get(i)) {
        classInputs[i] |= 1L << member.input();
      }
    }
    for (int i = 0; i < graph.inputs().size(); i++) {
      attached |= graph.inputs().get(i).type() == JoinRel.Type.INNER ? 0 : 1L << i;
    }
  }

  List<JoinTree> leaves() {
    List<JoinTree> leaves = new ArrayList<>();
    for (JoinGraph.Input input : graph.inputs()) {
      long self = 1L << leaves.size();
      long neighbours = 0;
      for (long inputs : classInputs) {
        neighbours |= (inputs & self) == 0 ? 0 : inputs;
      }
      double bytes = input.type().showsRight() ? Estimator.rowBytes(input.rel()) : 0;
      leaves.add(new JoinTree(self, neighbours, estimator.rows(input.rel()), bytes, 0, null, null));
    }
    return leaves;
  }

  Link link(JoinTree a, JoinTree b) {
    if (isAttached(a) || isAttached(b)) {
      JoinTree other = isAttached(b) ? a : b;
      JoinGraph.Input input = graph.inputs().get((isAttached(b) ? b : a).firstInput());
      if (isAttached(other) || (input.needs() & ~other.inputs()) != 0) {
        return Link.FORBIDDEN;
      }
      for (Expression term : input.on()) {
        if (term instanceof Membership || asKey(term, input) != null) {
          return Link.HASHED;
        }
      }
      return Link.LOOPS;
    } else if ((a.neighbours() & b.inputs()) != 0) {
      return Link.HASHED;
    }
    Link link = Link.CROSS;
    for (JoinGraph.Term term : graph.terms()) {
      if (isNew(term, a, b)) {
        if (isKey(term, a, b)) {
          return Link.HASHED;
        }
        link = Link.LOOPS;
      }
    }
    return link;
  }

  /** The cost of both trees and of their join, which gives so many rows. */
  double cost(JoinTree a, JoinTree b, Link link, double rows) {
    double buildA = Estimator.buildCost(a.rows(), a.bytes()) + b.rows();
    double buildB = Estimator.buildCost(b.rows(), b.bytes()) + a.rows();
    double pairs = link == Link.HASHED ? 0 : a.rows() * b.rows();
    return a.cost() + b.cost() + Math.min(buildA, buildB) + pairs + rows;
  }

  /** The left side is the one that came first as written, so that equal costs change nothing. */
  JoinTree join(JoinTree a, JoinTree b, double rows, double cost) {
    boolean swap = isAttached(a) || (!isAttached(b) && b.firstInput() < a.firstInput());
    return new JoinTree(
        a.inputs() | b.inputs(),
        a.neighbours() | b.neighbours(),
        rows,
        a.bytes() + b.bytes(),
        cost,
        swap ? b : a,
        swap ? a : b);
  }

  @OutOfLine
  double rows(JoinTree a, JoinTree b) {
    if (isAttached(a)) {
      return rows(b, a);
    }
    JoinSize size = new JoinSize();
    JoinGraph.Input input = graph.inputs().get(b.firstInput());
    double after = 1;
    for (int i = 0; i < termSelectivities.length; i++) {
      JoinGraph.Term term = graph.terms().get(i);
      if (isNew(term, a, b) && !isAttached(b) && isKey(term, a, b)) {
        boolean firstInA = (term.left() & a.inputs()) != 0;
        List<Expression> sides = term.condition().children();
        size.addKey(within(a, sides.get(firstInA ? 0 : 1)), within(b, sides.get(firstInA ? 1 : 0)));
      } else if (isNew(term, a, b)) {
        after *= termSelectivities[i];
      }
    }
    if (isAttached(b)) {
      for (Expression term : input.on()) {
        Compare key = asKey(term, input);
        if (key == null) {
          size.addResidual(selectivity.of(List.of(term)));
        } else {
          size.addKey(within(a, key.left()), value(key.right()));
        }
      }
    }
    for (int i = 0; i < classInputs.length; i++) {
      if ((classInputs[i] & a.inputs()) != 0 && (classInputs[i] & b.inputs()) != 0) {
        size.addKey(within(a, i), within(b, i));
      }
    }
    return Math.max(
        1,
        size.rows(isAttached(b) ? input.type() : JoinRel.Type.INNER, a.rows(), b.rows()) * after);
  }

  private boolean isAttached(JoinTree tree) {
    return tree.left() == null && (tree.inputs() & attached) != 0;
  }

  private static boolean isNew(JoinGraph.Term term, JoinTree a, JoinTree b) {
    return (term.needs() & ~(a.inputs() | b.inputs())) == 0
        && (term.needs() & a.inputs()) != 0
        && (term.needs() & b.inputs()) != 0;
  }

  private static boolean isKey(JoinGraph.Term term, JoinTree a, JoinTree b) {
    return term.left() == (term.needs() & a.inputs()) || term.left() == (term.needs() & b.inputs());
  }

  /** A term of an input's own condition, as a comparison of other inputs with it; or null. */
  private static @Nullable Compare asKey(Expression term, JoinGraph.Input input) {
    return JoinRel.asKey(term, input.offset());
  }

  /** The values of a class that are left in a tree. */
  private ColumnEstimate within(JoinTree tree, int equal) {
    ColumnEstimate common = null;
    for (int i = 0; i < members.get(equal).size(); i++) {
      int input = graph.classes().get(equal).get(i).input();
      if ((tree.inputs() & 1L << input) != 0) {
        ColumnEstimate member =
            members
                .get(equal)
                .get(i)
                .thinned(estimator.rows(graph.inputs().get(input).rel()), tree.rows());
        common = common == null ? member : common.matching(member);
      }
    }
    return requireNonNull(common);
  }

  private ColumnEstimate within(JoinTree tree, Expression expression) {
    ColumnEstimate column = value(expression);
    return column.thinned(column.distinct(), tree.rows());
  }

  private ColumnEstimate value(Expression expression) {
    return Estimator.value(
        expression,
        column -> {
          JoinGraph.Input input = graph.inputs().get(graph.ownerOf(column));
          int index = column - input.offset();
          return index < input.rel().width()
              ? estimator.column(input.rel(), index)
              : ColumnEstimate.of(2);
        });
  }
}
