package dev.glint.optimizer.order;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Prefilter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the joins of a tree, each with the conditions that it is the first to have the inputs for.
 */
final class JoinBuilder {
  private final JoinGraph graph;
  private final Estimator estimator;

  /** A plan, and the graph's number for each of its columns. */
  private record Built(Rel rel, List<Integer> columns) {}

  JoinBuilder(JoinGraph graph, Estimator estimator) {
    this.graph = graph;
    this.estimator = estimator;
  }

  Rel build(JoinTree tree) {
    Built built = buildTree(tree);
    return Rels.project(built.rel(), place(graph.output(), built.columns()));
  }

  private Built buildTree(JoinTree tree) {
    JoinTree leftTree = tree.left();
    JoinTree rightTree = tree.right();
    if (leftTree == null || rightTree == null) {
      return leaf(tree.firstInput());
    }
    Built left = buildTree(leftTree);
    Built right = buildTree(rightTree);
    List<Integer> both = Expressions.concat(left.columns(), right.columns());
    List<Expression> terms = newTerms(leftTree.inputs(), rightTree.inputs());
    JoinGraph.Input input = graph.inputs().get(rightTree.firstInput());
    if (rightTree.left() != null || input.type() == JoinRel.Type.INNER) {
      return new Built(
          Rels.join(JoinRel.Type.INNER, left.rel(), right.rel(), And.of(place(terms, both))), both);
    }
    Rel joined = Rels.join(input.type(), left.rel(), right.rel(), And.of(place(input.on(), both)));
    List<Integer> shown = input.type().showsRight() ? both : new ArrayList<>(left.columns());
    if (input.type() == JoinRel.Type.MARK) {
      shown.add(input.offset() + input.rel().width());
    }
    return new Built(Rels.filter(joined, place(terms, shown)), shown);
  }

  private Built leaf(int index) {
    JoinGraph.Input input = graph.inputs().get(index);
    List<Integer> columns =
        IntStream.range(input.offset(), input.offset() + input.rel().width()).boxed().toList();
    List<Expression> terms = new ArrayList<>();
    for (List<JoinGraph.Member> equal : graph.classes()) {
      Expression previous = null;
      for (JoinGraph.Member member : equal) {
        if (member.input() == index) {
          if (previous != null) {
            terms.add(Expressions.equal(previous, member.value()));
          }
          previous = member.value();
        }
      }
    }
    for (JoinGraph.Term term : graph.terms()) {
      if (term.needs() == 1L << index) {
        terms.add(term.condition());
      }
    }
    return new Built(Rels.filter(input.rel(), place(terms, columns)), columns);
  }

  private List<Expression> newTerms(long left, long right) {
    List<Expression> terms = new ArrayList<>();
    for (List<JoinGraph.Member> equal : graph.classes()) {
      Expression one = representative(equal, left);
      Expression other = representative(equal, right);
      if (one != null && other != null) {
        terms.add(Expressions.equal(one, other));
      }
    }
    for (JoinGraph.Term term : graph.terms()) {
      long needs = term.needs();
      if ((needs & ~(left | right)) == 0 && (needs & left) != 0 && (needs & right) != 0) {
        terms.remove(new Prefilter(term.condition()));
        terms.add(term.condition());
      }
    }
    return terms;
  }

  /** The member of the largest input, since that is the scan which a join's filter should reach. */
  private @Nullable Expression representative(List<JoinGraph.Member> equal, long inputs) {
    Expression best = null;
    double maxRows = 0;
    for (JoinGraph.Member member : equal) {
      double rows = estimator.rows(graph.inputs().get(member.input()).rel());
      if ((inputs & 1L << member.input()) != 0 && rows > maxRows) {
        best = member.value();
        maxRows = rows;
      }
    }
    return best;
  }

  private List<Expression> place(List<Expression> expressions, List<Integer> columns) {
    int[] positions = new int[graph.columnCount()];
    for (int i = 0; i < columns.size(); i++) {
      positions[columns.get(i)] = i;
    }
    return Expressions.map(
        expressions, expression -> ColumnReferences.move(expression, column -> positions[column]));
  }
}
