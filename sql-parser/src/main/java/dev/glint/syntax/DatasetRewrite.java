package dev.glint.syntax;

import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A method of {@code Dataset}, of its {@code na} or of its {@code stat}, which the analyzer
 * rewrites as an ordinary query over the input's columns.
 */
public sealed interface DatasetRewrite extends Relation {
  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

  @Override
  default <R> R accept(Relation.Visitor<R> visitor) {
    return visitor.visit(this);
  }

  /**
   * {@code na.drop}: keeps the rows in which enough values are neither NULL nor NaN.
   *
   * @param columns null for all
   * @param minPresent null for as many as there are columns
   */
  record DropMissing(Relation input, @Nullable List<String> columns, @Nullable Integer minPresent)
      implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code na.fill} with one value, in those of the columns that are numbers, booleans or text as
   * it is.
   *
   * @param columns null for all
   */
  record FillMissing(Relation input, @Nullable List<String> columns, Expr value)
      implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code na.fill} with a value for each named column, which is cast to its type. */
  record FillColumns(Relation input, Map<String, Expr> values) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code na.replace}, in the columns that {@link FillMissing} would choose for the first value.
   */
  record ReplaceValues(
      Relation input, @Nullable List<String> columns, List<Replacement> replacements)
      implements DatasetRewrite {
    /** A value, and the one that takes its place. */
    public record Replacement(Expr from, Expr to) {}

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code summary}; without {@code statistics}, those of {@link Describe} and the quartiles. */
  record Summary(Relation input, List<String> statistics) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code describe}; without {@code columns}, of all numbers and text. */
  record Describe(Relation input, List<String> columns) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code stat.approxQuantile}: one value, which has an array of quantiles for each column. */
  record ApproxQuantiles(
      Relation input, List<String> columns, List<Double> probabilities, double relativeError)
      implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code stat.cov}, as one value. */
  record Covariance(Relation input, String first, String second) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code stat.corr}, as one value. */
  record Correlation(Relation input, String first, String second) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code stat.crosstab}. Resolving it runs a query. */
  record Crosstab(Relation input, String first, String second) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code stat.freqItems}. */
  record FrequentItems(Relation input, List<String> columns, double support)
      implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code stat.sampleBy}. */
  record SampleBy(Relation input, Expr column, List<Stratum> strata, long seed)
      implements DatasetRewrite {
    /** A value of the column, and the share of its rows to keep. */
    public record Stratum(Expr value, double fraction) {}

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Turns rows into columns, named by {@code index} or else the first column. Resolving it runs a
   * query.
   */
  record Transpose(Relation input, @Nullable Expr index) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code Dataset.to}: the columns of a schema, picked by name and converted. */
  record ToSchema(Relation input, StructType schema) implements DatasetRewrite {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An operation on every kind of rewrite. */
  interface Visitor<R> {
    R visit(DropMissing node);

    R visit(FillMissing node);

    R visit(FillColumns node);

    R visit(ReplaceValues node);

    R visit(Summary node);

    R visit(Describe node);

    R visit(ApproxQuantiles node);

    R visit(Covariance node);

    R visit(Correlation node);

    R visit(Crosstab node);

    R visit(FrequentItems node);

    R visit(SampleBy node);

    R visit(Transpose node);

    R visit(ToSchema node);
  }
}
