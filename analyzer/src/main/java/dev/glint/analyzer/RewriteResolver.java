package dev.glint.analyzer;

import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Relation;

/** Resolves a {@link DatasetRewrite}, by handing each kind to the class that writes its query. */
final class RewriteResolver implements DatasetRewrite.Visitor<Rowset> {
  private final AnalysisContext environment;

  private RewriteResolver(AnalysisContext environment) {
    this.environment = environment;
  }

  static Rowset resolve(DatasetRewrite node, AnalysisContext environment) {
    return node.accept(new RewriteResolver(environment));
  }

  @Override
  public Rowset visit(DatasetRewrite.DropMissing node) {
    return new MissingValueResolver(rewriting(node.input(), environment)).drop(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.FillMissing node) {
    return new MissingValueResolver(rewriting(node.input(), environment)).fill(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.FillColumns node) {
    return new MissingValueResolver(rewriting(node.input(), environment)).fill(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.ReplaceValues node) {
    return new MissingValueResolver(rewriting(node.input(), environment)).replace(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.Summary node) {
    return SummaryResolver.summary(rewriting(node.input(), environment), node.statistics());
  }

  @Override
  public Rowset visit(DatasetRewrite.Describe node) {
    return SummaryResolver.describe(rewriting(node.input(), environment), node.columns());
  }

  @Override
  public Rowset visit(DatasetRewrite.ApproxQuantiles node) {
    return new StatFunctionResolver(rewriting(node.input(), environment)).quantiles(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.Covariance node) {
    return new StatFunctionResolver(rewriting(node.input(), environment)).covariance(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.Correlation node) {
    return new StatFunctionResolver(rewriting(node.input(), environment)).correlation(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.Crosstab node) {
    return new StatFunctionResolver(rewriting(node.input(), environment.uncorrelated()))
        .crosstab(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.FrequentItems node) {
    return new StatFunctionResolver(rewriting(node.input(), environment.uncorrelated()))
        .frequentItems(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.SampleBy node) {
    return new StatFunctionResolver(rewriting(node.input(), environment)).sampleBy(node);
  }

  @Override
  public Rowset visit(DatasetRewrite.Transpose node) {
    return TransposeResolver.resolve(
        rewriting(node.input(), environment.uncorrelated()), node.index());
  }

  @Override
  public Rowset visit(DatasetRewrite.ToSchema node) {
    return new ToSchemaResolver(rewriting(node.input(), environment)).resolve(node.schema());
  }

  private static RewriteInput rewriting(Relation input, AnalysisContext context) {
    return new RewriteInput(RelationResolver.resolve(input, context), context);
  }
}
