package dev.glint.connect.python;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.external.MarkGroups;
import dev.glint.execution.plan.Pipe;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import java.io.Serializable;
import java.util.List;

/**
 * Passes the rows of each partition through a worker.
 *
 * @param keys how many leading columns the rows are sorted by, whose groups a last column then
 *     marks; -1 for no such column
 */
record PythonOperation(PythonJob job, int keys) implements Operation, Serializable {
  /** The rows that this operation gives for those of a query. */
  Relation over(ResolvedQuery input) {
    StructType schema = job.output();
    var plan = new LogicalPlan.Extension(this, List.of(input.plan()), Attribute.fresh(schema));
    return new Relation.Resolved(ResolvedQuery.of(plan, schema));
  }

  @Override
  public String describe() {
    return "Python " + job.functions().get(0).code().name();
  }

  @Override
  public boolean streams() {
    return true;
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return new Pipe(inputs.get(0), describe(), Schemas.types(job.output()), this::open);
  }

  private BatchStream open(BatchStream input, OperatorContext context) {
    BatchStream rows = new BatchSplitter(input, context.arena());
    if (keys >= 0) {
      rows = new MarkGroups(rows, Schemas.types(job.input()).subList(0, keys), context.arena());
    }
    var exchange = new PythonExchange(job, rows, context.batchSize(), context.arena());
    context.closeFirst(exchange);
    return exchange;
  }
}
