package dev.glint.analyzer;

import dev.glint.execution.scan.Source;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.PlanId;
import dev.glint.syntax.ResolvedRelation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan together with the names of its columns. It is immutable, so threads may share it. */
public final class ResolvedQuery implements ResolvedRelation {
  private final Rowset rows;
  private final LogicalPlan plan;
  private final QueryAncestry lineage;
  private @Nullable PlanId id;

  ResolvedQuery(Rowset rows, QueryAncestry lineage) {
    this.rows = rows.trimmed();
    this.plan = this.rows.scope().hidden().isEmpty() ? this.rows.plan() : this.rows.visiblePlan();
    this.lineage = lineage;
  }

  /** A query whose columns are named as the plan's attributes are. */
  public static ResolvedQuery of(LogicalPlan plan) {
    return new ResolvedQuery(Rowset.of(plan), new QueryAncestry(List.of()));
  }

  /** A query whose columns have a schema's names and metadata, and its CHAR and VARCHAR types. */
  public static ResolvedQuery of(LogicalPlan plan, StructType schema) {
    List<ScopeColumn> columns = new ArrayList<>(schema.size());
    for (int i = 0; i < schema.size(); i++) {
      StructField field = schema.apply(i);
      columns.add(new ScopeColumn(field.name(), plan.output().get(i)).describedBy(field));
    }
    return new ResolvedQuery(new Rowset(plan, new Scope(columns)), new QueryAncestry(List.of()));
  }

  /** All rows and columns of a source. */
  public static ResolvedQuery scan(Source source) {
    StructType schema = source.schema();
    return of(
        new LogicalPlan.Scan(source, Attribute.fresh((StructType) CharTypes.erase(schema))),
        schema);
  }

  /** The id by which an {@link dev.glint.syntax.Expr.PlanColumn} names this query. */
  public synchronized PlanId id() {
    if (id == null) {
      id = PlanColumns.issueId(this);
    }
    return id;
  }

  /** The plan, whose output is the columns of {@link #schema}. */
  public LogicalPlan plan() {
    return plan;
  }

  /**
   * The node that queries built on this one take as their input, by which caches recognise it. It
   * is {@link #plan}, except after a join with USING, where it also has the hidden keys.
   */
  public LogicalPlan basis() {
    return rows.plan();
  }

  public StructType schema() {
    return new StructType(
        scope().columns().stream().map(ScopeColumn::field).toArray(StructField[]::new));
  }

  /** The same columns, computed by another plan that has the same output. */
  public ResolvedQuery withPlan(LogicalPlan other) {
    return new ResolvedQuery(new Rowset(other, new Scope(scope().columns())), lineage);
  }

  Rowset rows() {
    return rows;
  }

  Scope scope() {
    return rows.scope();
  }

  QueryAncestry lineage() {
    return lineage;
  }
}
