package dev.glint.analyzer;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Relation;

/** Resolves a relation, by handing each kind of node to the class for its clause. */
final class RelationResolver implements Relation.Visitor<Rowset> {
  private final AnalysisContext environment;

  private RelationResolver(AnalysisContext environment) {
    this.environment = environment;
  }

  static Rowset resolve(Relation node, AnalysisContext environment) {
    try {
      return node.accept(new RelationResolver(environment));
    } catch (SqlError e) {
      throw e.at(node.origin());
    }
  }

  private Rowset resolve(Relation input) {
    return resolve(input, environment);
  }

  @Override
  public Rowset visit(Relation.Resolved resolved) {
    if (resolved.relation() instanceof ResolvedQuery query) {
      return environment.use(query);
    }
    throw GeneralErrors.internal("Only an INSERT can read batched values.");
  }

  @Override
  public Rowset visit(Relation.Select select) {
    return MissingColumnResolver.withMergedKeys(
        resolve(select.input()),
        environment,
        input -> TimeWindows.block(select, input, environment.forBlock()).resolve());
  }

  @Override
  public Rowset visit(Relation.Filter filter) {
    return TimeWindows.filter(resolve(filter.input()), filter.condition(), environment);
  }

  @Override
  public Rowset visit(Relation.Join join) {
    return JoinResolver.resolve(join, environment);
  }

  @Override
  public Rowset visit(Relation.Aliased aliased) {
    return MetadataColumns.offered(Tables.aliased(aliased, resolve(aliased.input())), environment);
  }

  @Override
  public Rowset visit(Relation.Sort sort) {
    return RowClauses.sort(resolve(sort.input()), sort, environment);
  }

  @Override
  public Rowset visit(Relation.Limit limit) {
    return RowClauses.limit(resolve(limit.input()), limit, environment);
  }

  @Override
  public Rowset visit(Relation.SetOperation operation) {
    return SetOperationResolver.resolve(operation, environment);
  }

  @Override
  public Rowset visit(Relation.With with) {
    return resolve(with.body(), CommonTables.define(with, environment));
  }

  @Override
  public Rowset visit(Relation.Table table) {
    return MetadataColumns.offered(Tables.named(table, environment), environment);
  }

  @Override
  public Rowset visit(Relation.File file) {
    return MetadataColumns.offered(Tables.file(file, environment), environment);
  }

  @Override
  public Rowset visit(Relation.Values values) {
    return InlineTables.resolve(values, environment);
  }

  @Override
  public Rowset visit(Relation.TableFunction function) {
    return TableFunctions.resolve(function, environment);
  }

  @Override
  public Rowset visit(Relation.UserTableCall call) {
    return TableFunctions.expand(
        (UserTableFunction) call.function(), call.arguments(), environment);
  }

  @Override
  public Rowset visit(Relation.Unnest unnest) {
    return UnnestResolver.resolve(unnest, environment);
  }

  @Override
  public Rowset visit(Relation.Pipe pipe) {
    return new PipeResolver(resolve(pipe.input()), environment.forBlock()).resolve(pipe.operator());
  }

  @Override
  public Rowset visit(Relation.OneRow node) {
    return Rowset.ONE_ROW;
  }

  @Override
  public Rowset visit(Relation.WithColumns with) {
    return MissingColumnResolver.withMergedKeys(
        resolve(with.input()),
        environment,
        input -> ColumnEdits.with(input, with.columns(), environment));
  }

  @Override
  public Rowset visit(Relation.Drop drop) {
    return ColumnEdits.drop(resolve(drop.input()), drop, environment);
  }

  @Override
  public Rowset visit(Relation.Rename rename) {
    return ColumnEdits.rename(resolve(rename.input()), rename, environment);
  }

  @Override
  public Rowset visit(Relation.ToDf names) {
    return resolve(names.input()).renamed(names.names());
  }

  @Override
  public Rowset visit(Relation.Deduplicate deduplicate) {
    return Distinct.on(resolve(deduplicate.input()), deduplicate.columns(), environment);
  }

  @Override
  public Rowset visit(Relation.UnionByName union) {
    return new UnionByName(union.allowMissingColumns(), environment)
        .of(resolve(union.left()), resolve(union.right()));
  }

  @Override
  public Rowset visit(Relation.LateralView view) {
    return TableFunctions.lateralView(resolve(view.input()), view, environment);
  }

  @Override
  public Rowset visit(Relation.Pivot pivot) {
    // A query that finds the values cannot read an outer row.
    AnalysisContext context = pivot.values() == null ? environment.uncorrelated() : environment;
    return new Pivot(pivot, resolve(pivot.input(), context), context).resolve();
  }

  @Override
  public Rowset visit(Relation.Unpivot unpivot) {
    return new Unpivot(unpivot, resolve(unpivot.input()), environment).resolve();
  }

  @Override
  public Rowset visit(Relation.Sample sample) {
    return RowClauses.sample(resolve(sample.input()), sample);
  }

  @Override
  public Rowset visit(Relation.Hint hint) {
    return RepartitionResolver.hint(resolve(hint.input()), hint, environment);
  }

  @Override
  public Rowset visit(Relation.Repartition repartition) {
    return RepartitionResolver.resolve(resolve(repartition.input()), repartition, environment);
  }

  @Override
  public Rowset visit(Relation.Identified node) {
    return environment.identified().resolve(node, environment);
  }

  @Override
  public Rowset visit(DatasetRewrite node) {
    return RewriteResolver.resolve(node, environment);
  }
}
