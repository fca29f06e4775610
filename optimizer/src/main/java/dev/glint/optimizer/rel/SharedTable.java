package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A plan that is computed once for several uses. It stands outside the tree, so that a rule can
 * hear what all uses want before it replaces the plan.
 */
public final class SharedTable {
  private final String name;
  private Rel plan;
  private List<Integer> fields;

  public SharedTable(String name, Rel plan) {
    this.name = name;
    this.plan = plan;
    this.fields = Rels.positions(ColumnReferences.first(plan.width()));
  }

  /** The tables that a plan needs; each comes after those that it needs itself. */
  public static List<SharedTable> neededBy(Rel root) {
    Set<SharedTable> tables = new LinkedHashSet<>();
    collect(root, tables);
    return new ArrayList<>(tables);
  }

  private static void collect(Rel rel, Set<SharedTable> tables) {
    if (rel instanceof SharedRel use && !tables.contains(use.table())) {
      collect(use.table().plan, tables);
      tables.add(use.table());
    }
    for (int input = 0, count = rel.getInputs().size(); input < count; input++) {
      collect(rel.input(input), tables);
    }
  }

  /** Applies a rewrite to every table that a plan needs, and then to the plan. */
  public static Rel rewriteAll(Rel root, UnaryOperator<Rel> rewrite) {
    for (SharedTable table : neededBy(root)) {
      table.replace(rewrite.apply(table.plan));
    }
    return rewrite.apply(root);
  }

  public String name() {
    return name;
  }

  public Rel plan() {
    return plan;
  }

  /** A use of all columns. */
  public SharedRel use() {
    return new SharedRel(this, fields);
  }

  /** Where the present plan has a field. */
  public ColumnRef column(int field) {
    return plan.column(Collections.binarySearch(fields, field));
  }

  /** Takes a plan with the same columns. */
  public void replace(Rel equivalent) {
    plan = equivalent;
  }

  /** Takes a plan that has only some fields, in their order. */
  public void replace(Rel narrower, BitSet kept) {
    plan = narrower;
    fields = Rels.positions(kept);
  }
}
