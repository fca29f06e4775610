package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.Source;
import dev.glint.sql.types.DataType;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.TableScan;

/** Some columns of a source. */
public final class ScanRel extends TableScan implements Rel {
  private final List<DataType> types;
  private final Source source;
  private final List<Integer> fields;
  private final Map<Integer, List<List<Integer>>> subfields;

  /** The {@code fields} are positions in the source's schema. */
  public ScanRel(RelOptCluster cluster, Source source, List<Integer> fields, List<DataType> types) {
    this(cluster, source, fields, types, Map.of());
  }

  private ScanRel(
      RelOptCluster cluster,
      Source source,
      List<Integer> fields,
      List<DataType> types,
      Map<Integer, List<List<Integer>>> subfields) {
    super(cluster, cluster.traitSet(), List.of(), new SourceTable(source, types));
    this.types = types;
    this.source = source;
    this.fields = fields;
    this.subfields = subfields;
  }

  public Source source() {
    return source;
  }

  public List<Integer> fields() {
    return fields;
  }

  /** As in {@link ScanRequest#subfields}. */
  public Map<Integer, List<List<Integer>>> subfields() {
    return subfields;
  }

  public ScanRel withSubfields(Map<Integer, List<List<Integer>>> paths) {
    return new ScanRel(getCluster(), source, fields, types(), paths);
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public List<Expression> expressions() {
    return List.of();
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return this;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer.item("source", source).item("fields", fields).item("subfields", subfields);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return table.getRowCount();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Scan " + source.describe();
  }
}
