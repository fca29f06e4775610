package dev.glint.optimizer.translate;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.decorrelate.Decorrelator;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Membership;
import dev.glint.optimizer.scalar.Simplifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Translates the nodes that may hold subqueries. Each subquery becomes a join that adds its answer
 * as a column, or, where it decides a row on its own, a semi or an anti join.
 *
 * <pre>
 * Filter(x IN q)          =&gt;   input SEMI JOIN q ON x = q.0
 * Filter(NOT EXISTS q)    =&gt;   input ANTI JOIN q
 * Project(x IN q)         =&gt;   Project(mark) over input MARK JOIN q
 * Project(scalar q)       =&gt;   Project(q.0) over input SINGLE JOIN q
 * </pre>
 *
 * As in Spark, an IN or a NOT IN whose answer is used as a value gives FALSE where standard SQL has
 * NULL, except for a literal NULL on its left and in the condition of an outer, semi or anti join.
 */
final class SubqueryTranslator {
  private final Function<LogicalPlan, Rel> translator;
  private final Decorrelator decorrelator;

  SubqueryTranslator(Function<LogicalPlan, Rel> translator, Decorrelator decorrelator) {
    this.translator = translator;
    this.decorrelator = decorrelator;
  }

  Rel project(Rel input, AttributePositions scope, List<Expression> expressions) {
    Answers answers = new Answers(input, scope);
    List<Expression> values =
        Expressions.map(expressions, value -> answers.resolve(Simplifier.simplify(value)));
    return Rels.project(answers.rel, values);
  }

  Rel filter(Rel input, AttributePositions scope, Expression condition) {
    List<Expression> plain = new ArrayList<>();
    List<Expression> asking = new ArrayList<>();
    for (Expression term : And.conjuncts(Simplifier.simplify(condition))) {
      if (hasSubquery(term)) {
        asking.add(term);
      } else {
        plain.add(scope.place(term));
      }
    }
    Answers answers = new Answers(Rels.filter(input, plain), scope);
    for (Expression term : asking) {
      answers.require(term);
    }
    return Rels.keep(answers.rel, ColumnReferences.first(input.width()));
  }

  Rel join(LogicalPlan.Join join, Rel left, Rel right) {
    List<Attribute> leftColumns = join.left().output();
    List<Attribute> rightColumns = join.right().output();
    AttributePositions both = new AttributePositions(Expressions.concat(leftColumns, rightColumns));
    Map<Attribute, Integer> lateral = new AttributePositions(leftColumns).find(join.correlated());
    Expression condition = Simplifier.simplify(join.condition());
    if (join.type() == LogicalPlan.Join.Type.RIGHT) {
      if (!hasSubquery(condition)) {
        return Rels.rightJoin(left, right, both.place(condition));
      }
      LogicalPlan.Join mirrored =
          new LogicalPlan.Join(
              /* left= */ join.right(),
              /* right= */ join.left(),
              LogicalPlan.Join.Type.LEFT,
              condition,
              List.of(),
              List.of());
      return Rels.moveToEnd(join(mirrored, /* left= */ right, /* right= */ left), 0, right.width());
    }
    JoinRel.Type type = JoinRel.Type.valueOf(join.type().name());
    if (!hasSubquery(condition)) {
      return decorrelator.join(type, left, lateral, right, both.place(condition));
    } else if (type == JoinRel.Type.INNER) {
      return filter(decorrelator.join(type, left, lateral, right, Literal.TRUE), both, condition);
    }
    Rel joined =
        answerOnEachSide(
            type, new Side(left, leftColumns), lateral, new Side(right, rightColumns), condition);
    if (joined != null) {
      return joined;
    } else if (type == JoinRel.Type.FULL) {
      throw GeneralErrors.unsupported(
          "a subquery that reads both sides of a FULL JOIN in its condition");
    }
    // The condition becomes a filter of a lateral right side.
    Expression outer =
        condition.transformUp(
            node ->
                node instanceof Attribute column && leftColumns.contains(column)
                    ? new OuterReference(column)
                    : node);
    return decorrelator.join(
        type,
        left,
        new AttributePositions(leftColumns).find(leftColumns),
        filter(right, new AttributePositions(rightColumns), outer),
        Literal.TRUE);
  }

  /** Null if a subquery of the condition reads both sides. */
  private @Nullable Rel answerOnEachSide(
      JoinRel.Type type,
      Side left,
      Map<Attribute, Integer> lateral,
      Side right,
      Expression condition) {
    Expression answered =
        condition.transformUp(
            node -> {
              if (!(node instanceof Subquery subquery)) {
                return node;
              }
              return !right.isReadBy(subquery)
                  ? left.answer(subquery)
                  : !left.isReadBy(subquery) ? right.answer(subquery) : node;
            });
    if (hasSubquery(answered)) {
      return null;
    }
    AttributePositions both =
        new AttributePositions(Expressions.concat(left.columns, right.columns));
    Rel joined = decorrelator.join(type, left.rel, lateral, right.rel, both.place(answered));
    BitSet shown = ColumnReferences.first(left.width);
    if (type.showsRight()) {
      shown.set(left.rel.width(), left.rel.width() + right.width);
    }
    return Rels.keep(joined, shown);
  }

  private static boolean hasSubquery(Expression expression) {
    return expression.exists(Subquery.class::isInstance);
  }

  /** One input of a join, which gains a column for each subquery that it answers. */
  private final class Side {
    private final List<Attribute> columns;
    private final int width;
    private Rel rel;

    Side(Rel rel, List<Attribute> columns) {
      this.rel = rel;
      this.columns = new ArrayList<>(columns);
      this.width = columns.size();
    }

    boolean isReadBy(Subquery subquery) {
      return !Collections.disjoint(columns, subquery.correlated())
          || subquery.exists(node -> node instanceof Attribute column && columns.contains(column));
    }

    Attribute answer(Subquery subquery) {
      AttributePositions scope = new AttributePositions(columns);
      Answers answers = new Answers(rel, scope);
      Expression value = answers.answer((Subquery) scope.place(subquery), true);
      rel = Rels.project(answers.rel, Expressions.concat(rel.columns(), List.of(value)));
      Attribute answer = Attribute.fresh("answer", subquery);
      columns.add(answer);
      return answer;
    }
  }

  /** An input, and after its columns those that answer the subqueries met so far. */
  private final class Answers {
    private final AttributePositions scope;
    private final Map<List<Object>, Expression> known = new HashMap<>();
    private Rel rel;

    Answers(Rel input, AttributePositions scope) {
      this.rel = input;
      this.scope = scope;
    }

    Expression resolve(Expression expression) {
      Expression placed = scope.place(expression);
      return hasSubquery(placed) ? answerAll(placed) : placed;
    }

    private Expression answerAll(Expression node) {
      boolean negated = node instanceof Not not && not.operand() instanceof Subquery;
      if (!((negated ? node.children().get(0) : node) instanceof Subquery subquery)) {
        return node instanceof Leaf
            ? node
            : node.withChildren(Expressions.map(node.children(), this::answerAll));
      }
      boolean showsNull =
          subquery.values().size() == 1 && Simplifier.isNull(subquery.values().get(0));
      Expression answer = answer(resolveValues(subquery), negated || showsNull);
      if (!negated) {
        return answer;
      }
      return subquery.form() == Subquery.Form.IN && !showsNull
          ? Expressions.isTrue(new Not(answer))
          : new Not(answer);
    }

    /** Keeps the rows for which a term is true. */
    void require(Expression term) {
      if (term instanceof Subquery subquery && subquery.form() != Subquery.Form.SCALAR) {
        rel = join(JoinRel.Type.SEMI, resolveValues(subquery), false);
      } else if (term instanceof Not not
          && not.operand() instanceof Subquery subquery
          && !subquery.nullable()) {
        rel = join(JoinRel.Type.ANTI, resolveValues(subquery), false);
      } else {
        Expression condition = resolve(term);
        rel = Rels.filter(rel, condition);
      }
    }

    private Subquery resolveValues(Subquery subquery) {
      return (Subquery) subquery.withChildren(Expressions.map(subquery.values(), this::resolve));
    }

    /** Unless {@code threeValued}, an IN gives FALSE in place of NULL. */
    Expression answer(Subquery subquery, boolean threeValued) {
      List<Object> question = List.of(subquery, threeValued);
      Expression answer = subquery.deterministic() ? known.get(question) : null;
      if (answer == null) {
        boolean scalar = subquery.form() == Subquery.Form.SCALAR;
        rel = join(scalar ? JoinRel.Type.SINGLE : JoinRel.Type.MARK, subquery, threeValued);
        answer = rel.column(rel.width() - 1);
        known.put(question, answer);
      }
      return answer;
    }

    private Rel join(JoinRel.Type type, Subquery subquery, boolean threeValued) {
      Rel right = translator.apply(subquery.plan());
      // A random value is drawn once for the row, not once for each pair.
      boolean drawn = !Expression.allDeterministic(subquery.values());
      Rel left = drawn ? Rels.extend(rel, subquery.values()) : rel;
      List<Expression> terms = new ArrayList<>();
      for (int i = 0; i < subquery.values().size(); i++) {
        Expression value = drawn ? left.column(rel.width() + i) : subquery.values().get(i);
        Expression member = right.column(i).at(left.width() + i);
        terms.add(threeValued ? new Membership(value, member) : Expressions.equal(value, member));
      }
      return decorrelator.join(type, left, scope.find(subquery.correlated()), right, And.of(terms));
    }
  }
}
