package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * A Calcite node of this engine. Its expressions read columns by position, counting through its
 * inputs. Calcite sees them as {@code RexNode}s; rules read them as the engine's own, which know
 * whether they can fail and how to fold.
 *
 * <p>Rules ask a node what holds for it. Every default answer here is the one that allows no
 * rewrite.
 */
public interface Rel extends RelNode {
  /** The types of the output's columns. */
  List<DataType> types();

  /** The node's own expressions: all that {@link #with} rewrites. */
  List<Expression> expressions();

  /** A node like this over other inputs, with each of its expressions rewritten. */
  Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite);

  /** One line for plans, in which each expression is shown as {@code named} gives it. */
  String describe(UnaryOperator<Expression> named);

  Set<RelProperty> properties();

  double estimateRows(Estimates estimates);

  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

  default boolean has(RelProperty property) {
    return properties().contains(property);
  }

  /** How many leading columns are those of the inputs at the same positions. */
  default int passedColumns() {
    return has(RelProperty.PASSES_COLUMNS) ? input().width() : 0;
  }

  /**
   * The expressions that plans show for the columns after the passed ones; none if they are
   * anonymous.
   */
  default List<Expression> shownColumns() {
    return List.of();
  }

  /** An expression over the one input that gives a column its value in every row, or null. */
  default @Nullable Expression columnSource(int column) {
    return has(RelProperty.PASSES_COLUMNS) && column < input().width() ? column(column) : null;
  }

  /**
   * What a condition on a column may test in the one input instead, or null if it must stay above.
   */
  default @Nullable Expression filterSource(int column) {
    return has(RelProperty.PASSES_FILTERS) ? columnSource(column) : null;
  }

  /** The input columns of which some output columns are plain copies. */
  default BitSet copiedFrom(BitSet columns) {
    BitSet sources = new BitSet();
    for (int i = columns.nextSetBit(0); i >= 0 && i < width(); i = columns.nextSetBit(i + 1)) {
      if (columnSource(i) instanceof ColumnRef source) {
        sources.set(source.index());
      }
    }
    return sources;
  }

  /**
   * The input columns that it needs in order to give some output columns, unless it drops
   * expressions.
   */
  default BitSet inputColumnsFor(BitSet columns) {
    if (has(RelProperty.READS_ONLY_EXPRESSIONS)) {
      BitSet read = ColumnReferences.of(expressions());
      read.or(columns.get(0, passedColumns()));
      return read;
    }
    int width = 0;
    for (Rel input : inputs()) {
      width += input.width();
    }
    return ColumnReferences.first(width);
  }

  /** Whether no two rows agree on some columns, counting NULLs as equal. */
  default boolean isUnique(BitSet columns) {
    return has(RelProperty.NEVER_REPEATS_ROWS) && input().isUnique(copiedFrom(columns));
  }

  default boolean hasAtMostOneRow() {
    return isUnique(new BitSet());
  }

  default boolean hasExactlyOneRow() {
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

  /** An operation on every kind of node. A new kind fails to compile until each one handles it. */
  interface Visitor<R> {
    R visit(ScanRel node);

    R visit(ValuesRel node);

    R visit(EmptyRel node);

    R visit(RangeRel node);

    R visit(SharedRel node);

    R visit(WorkTableRel node);

    R visit(FilterRel node);

    R visit(ProjectRel node);

    R visit(ChainRel node);

    R visit(AggregateRel node);

    R visit(ExpandRel node);

    R visit(WindowRel node);

    R visit(GroupLimitRel node);

    R visit(GenerateRel node);

    R visit(SortRel node);

    R visit(LimitRel node);

    R visit(SampleRel node);

    R visit(RepartitionRel node);

    R visit(JoinRel node);

    R visit(UnionRel node);

    R visit(RecursionRel node);

    R visit(ExtensionRel node);
  }
}
