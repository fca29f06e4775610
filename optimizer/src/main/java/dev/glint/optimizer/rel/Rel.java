package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;

/**
 * A Calcite node of this engine. Its expressions read columns by position, counting through its
 * inputs. Calcite sees them as {@code RexNode}s; rules read them as the engine's own, which know
 * whether they can fail and how to fold.
 */
public interface Rel extends RelNode {
  /** The types of the output's columns. */
  List<DataType> types();

  default List<Expression> expressions() {
    return List.of();
  }

  /** A node like this over other inputs, with each of its expressions rewritten. */
  Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite);

  /** One line for plans, in which each expression is shown as {@code named} gives it. */
  String describe(UnaryOperator<Expression> named);

  /** Whether there is one input, and the output starts with its columns. */
  default boolean passesInput() {
    return false;
  }

  /** An input, seen through the vertex that stands for it inside a {@code HepPlanner}. */
  default Rel input(int index) {
    return (Rel) getInput(index).stripped();
  }

  default Rel input() {
    return input(0);
  }

  default List<Rel> inputs() {
    List<RelNode> nodes = getInputs();
    List<Rel> inputs = new ArrayList<>(nodes.size());
    for (RelNode node : nodes) {
      inputs.add((Rel) node.stripped());
    }
    return inputs;
  }

  default Rel withInput(Rel input) {
    return with(List.of(input), UnaryOperator.identity());
  }

  /** This node over rewritten inputs; the very same node if none changed. */
  default Rel mapInputs(UnaryOperator<Rel> rewrite) {
    List<Rel> inputs = inputs();
    boolean changed = false;
    for (int i = 0; i < inputs.size(); i++) {
      Rel input = inputs.get(i);
      inputs.set(i, rewrite.apply(input));
      changed |= inputs.get(i) != input;
    }
    return changed ? with(inputs, UnaryOperator.identity()) : this;
  }

  default int width() {
    return types().size();
  }

  default ColumnRef column(int index) {
    return new ColumnRef(index, types().get(index));
  }

  /** References to all columns, in a list that the caller may change. */
  default List<Expression> columns() {
    return columns(0, width());
  }

  default List<Expression> columns(int first, int end) {
    return ColumnRef.range(types(), first, end - first);
  }
}
