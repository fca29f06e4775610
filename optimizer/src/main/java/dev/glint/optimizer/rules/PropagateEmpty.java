package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;

/**
 * Removes the work over inputs that are known to have no rows.
 *
 * <pre>
 * Join LEFT              Project(a.*, NULL)
 *   a               =&gt;     a
 *   Values, 0 rows
 * </pre>
 */
public final class PropagateEmpty {
  private PropagateEmpty() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, PropagateEmpty::rewrite);
  }

  private static Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(PropagateEmpty::rewrite);
    if (rel instanceof JoinRel join) {
      return join(join);
    } else if (rel instanceof UnionRel) {
      List<Rel> inputs = rel.inputs();
      return !inputs.removeIf(Rels::isEmpty)
          ? rel
          : inputs.isEmpty() ? Rels.empty(rel) : Rels.union(inputs);
    }
    return rel.has(RelProperty.EMPTY_IF_INPUT_IS) && Rels.isEmpty(rel.input())
        ? Rels.empty(rel)
        : rel;
  }

  private static Rel join(JoinRel join) {
    boolean noLeft = Rels.isEmpty(join.left());
    boolean noRight = Rels.isEmpty(join.right());
    if (join.type() == JoinRel.Type.FULL) {
      return noLeft
          ? Rels.project(
              join.right(), Expressions.concat(nulls(join.left()), join.right().columns()))
          : noRight ? Rels.extend(join.left(), nulls(join.right())) : join;
    } else if (noLeft || (noRight && join.type().needsMatch())) {
      return Rels.empty(join);
    } else if (!noRight) {
      return join;
    }
    return switch (join.type()) {
      case ANTI -> join.left();
      case MARK -> Rels.extend(join.left(), List.of(Literal.FALSE));
      default -> Rels.extend(join.left(), nulls(join.right()));
    };
  }

  private static List<Expression> nulls(Rel side) {
    return Expressions.map(side.types(), Literal::ofNull);
  }
}
