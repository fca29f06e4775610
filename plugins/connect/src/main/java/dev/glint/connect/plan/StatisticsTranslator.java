package dev.glint.connect.plan;

import dev.glint.error.ConnectErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.NADrop;
import org.apache.spark.connect.proto.NAFill;
import org.apache.spark.connect.proto.NAReplace;
import org.apache.spark.connect.proto.StatApproxQuantile;
import org.apache.spark.connect.proto.StatCorr;
import org.apache.spark.connect.proto.StatFreqItems;
import org.apache.spark.connect.proto.StatSampleBy;
import org.jspecify.annotations.Nullable;

/** The relations of {@code df.na} and {@code df.stat}. */
record StatisticsTranslator(PlanTranslation translation) {
  private static final double DEFAULT_SUPPORT = 0.01;

  Relation translate(org.apache.spark.connect.proto.Relation message) {
    return switch (message.getRelTypeCase()) {
      case FILL_NA -> fill(message.getFillNa());
      case DROP_NA -> {
        NADrop drop = message.getDropNa();
        yield new DatasetRewrite.DropMissing(
            input(drop.getInput()),
            orAll(drop.getColsList()),
            drop.hasMinNonNulls() ? drop.getMinNonNulls() : null);
      }
      case REPLACE -> {
        NAReplace replace = message.getReplace();
        yield new DatasetRewrite.ReplaceValues(
            input(replace.getInput()),
            orAll(replace.getColsList()),
            replace.getReplacementsList().stream()
                .map(
                    pair ->
                        new DatasetRewrite.ReplaceValues.Replacement(
                            literal(pair.getOldValue()), literal(pair.getNewValue())))
                .toList());
      }
      case SUMMARY ->
          new DatasetRewrite.Summary(
              input(message.getSummary().getInput()), message.getSummary().getStatisticsList());
      case DESCRIBE ->
          new DatasetRewrite.Describe(
              input(message.getDescribe().getInput()), message.getDescribe().getColsList());
      case CROSSTAB ->
          new DatasetRewrite.Crosstab(
              input(message.getCrosstab().getInput()),
              message.getCrosstab().getCol1(),
              message.getCrosstab().getCol2());
      case COV ->
          new DatasetRewrite.Covariance(
              input(message.getCov().getInput()),
              message.getCov().getCol1(),
              message.getCov().getCol2());
      case CORR -> {
        StatCorr corr = message.getCorr();
        if (corr.hasMethod() && !corr.getMethod().equals("pearson")) {
          throw GeneralErrors.unsupported("the method of correlation '" + corr.getMethod() + "'");
        }
        yield new DatasetRewrite.Correlation(
            input(corr.getInput()), corr.getCol1(), corr.getCol2());
      }
      case APPROX_QUANTILE -> {
        StatApproxQuantile node = message.getApproxQuantile();
        yield new DatasetRewrite.ApproxQuantiles(
            input(node.getInput()),
            node.getColsList(),
            node.getProbabilitiesList(),
            node.getRelativeError());
      }
      case FREQ_ITEMS -> {
        StatFreqItems node = message.getFreqItems();
        yield new DatasetRewrite.FrequentItems(
            input(node.getInput()),
            node.getColsList(),
            node.hasSupport() ? node.getSupport() : DEFAULT_SUPPORT);
      }
      case SAMPLE_BY -> {
        StatSampleBy node = message.getSampleBy();
        yield new DatasetRewrite.SampleBy(
            input(node.getInput()),
            translation.expression(node.getCol()),
            node.getFractionsList().stream()
                .map(
                    share ->
                        new DatasetRewrite.SampleBy.Stratum(
                            literal(share.getStratum()), share.getFraction()))
                .toList(),
            node.hasSeed() ? node.getSeed() : ThreadLocalRandom.current().nextLong());
      }
      default -> throw Unsupported.kind("relation", message.getRelTypeCase());
    };
  }

  private Relation fill(NAFill fill) {
    Relation input = input(fill.getInput());
    if (fill.getValuesCount() == 1) {
      return new DatasetRewrite.FillMissing(
          input, orAll(fill.getColsList()), literal(fill.getValues(0)));
    } else if (fill.getValuesCount() != fill.getColsCount()) {
      throw ConnectErrors.invalidRequest("Filling takes one value, or one for each column.");
    }
    Map<String, Expr> values = new LinkedHashMap<>();
    for (int i = 0; i < fill.getColsCount(); i++) {
      values.put(fill.getCols(i), literal(fill.getValues(i)));
    }
    return new DatasetRewrite.FillColumns(input, values);
  }

  private Relation input(org.apache.spark.connect.proto.Relation message) {
    return translation.relation(message);
  }

  private Expr literal(Expression.Literal message) {
    return new LiteralMessages(translation).read(message);
  }

  private static @Nullable List<String> orAll(List<String> columns) {
    return columns.isEmpty() ? null : columns;
  }
}
