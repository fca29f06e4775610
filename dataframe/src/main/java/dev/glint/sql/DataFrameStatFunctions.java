package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import dev.glint.rdd.sketch.BloomFilter;
import dev.glint.rdd.sketch.CountMinSketch;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Statistics of a DataFrame. Get it from {@link Dataset#stat}. */
public final class DataFrameStatFunctions {
  private static final double DEFAULT_SUPPORT = 0.01;

  private final Dataset<Row> frame;

  DataFrameStatFunctions(Dataset<Row> frame) {
    this.frame = frame;
  }

  /**
   * Quantiles of a column of numbers, without its NULLs and NaNs; none if that leaves nothing.
   *
   * @param probabilities from 0 to 1, such as 0.5 for the median
   * @param relativeError how far off each result's rank may be, as a share of the rows; 0 is exact
   */
  public double[] approxQuantile(String column, double[] probabilities, double relativeError) {
    return approxQuantile(new String[] {column}, probabilities, relativeError)[0];
  }

  /** {@link #approxQuantile(String, double[], double)} of several columns, in one pass. */
  public double[][] approxQuantile(String[] columns, double[] probabilities, double relativeError) {
    Relation quantiles =
        new DatasetRewrite.ApproxQuantiles(
            frame.relation(),
            List.of(columns),
            Arrays.stream(probabilities).boxed().toList(),
            relativeError);
    return frame.frame(quantiles).first().<List<Double>>getList(0).stream()
        .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  /** The sample covariance of two columns of numbers. As in Spark, NULL counts as 0. */
  public double cov(String first, String second) {
    return frame
        .frame(new DatasetRewrite.Covariance(frame.relation(), first, second))
        .first()
        .getDouble(0);
  }

  /**
   * The Pearson correlation of two columns of numbers; NaN if one is constant. As in Spark, NULL
   * counts as 0.
   */
  public double corr(String first, String second) {
    return frame
        .frame(new DatasetRewrite.Correlation(frame.relation(), first, second))
        .first()
        .getDouble(0);
  }

  /** {@link #corr(String, String)}; the only method is {@code pearson}. */
  public double corr(String first, String second, String method) {
    if (!method.equals("pearson")) {
      throw new IllegalArgumentException(
          "The only method of correlation is pearson, not " + method + ".");
    }
    return corr(first, second);
  }

  /**
   * How often each pair of values occurs: a row for each value of the first column, and a column
   * for each value of the second.
   */
  public Dataset<Row> crosstab(String first, String second) {
    return frame.frame(new DatasetRewrite.Crosstab(frame.relation(), first, second));
  }

  /** {@link #freqItems(String[], double)} for one row in a hundred. */
  public Dataset<Row> freqItems(String[] columns) {
    return freqItems(columns, DEFAULT_SUPPORT);
  }

  /**
   * One row that has, for each column, an array of the values that at least a share of the rows
   * have. The counts are exact.
   */
  public Dataset<Row> freqItems(String[] columns, double support) {
    return frame.frame(
        new DatasetRewrite.FrequentItems(frame.relation(), List.of(columns), support));
  }

  /**
   * A sample that keeps each row with the probability given for its value of a column; 0 for other
   * values.
   */
  public <T> Dataset<Row> sampleBy(String column, Map<T, Double> fractions, long seed) {
    return sampleBy(new Column(column), fractions, seed);
  }

  /**
   * A sample that keeps each row with the probability given for its value of {@code stratum}; 0 for
   * other values.
   */
  public <T> Dataset<Row> sampleBy(Column stratum, Map<T, Double> fractions, long seed) {
    List<DatasetRewrite.SampleBy.Stratum> strata = new ArrayList<>();
    fractions.forEach(
        (value, fraction) ->
            strata.add(new DatasetRewrite.SampleBy.Stratum(JavaLiterals.of(value), fraction)));
    return frame.frame(new DatasetRewrite.SampleBy(frame.relation(), stratum.expr, strata, seed));
  }

  /**
   * A Bloom filter of the values of a column of whole numbers or strings, without its NULLs; see
   * {@link BloomFilter#create(long, double)}.
   */
  public BloomFilter bloomFilter(Column column, long expectedNumItems, double fpp) {
    BloomFilter sketch = BloomFilter.create(expectedNumItems, fpp);
    forEachItem(column, sketch::put);
    return sketch;
  }

  /** {@link #bloomFilter(Column, long, double)}, of the named column. */
  public BloomFilter bloomFilter(String column, long expectedNumItems, double fpp) {
    return bloomFilter(new Column(column), expectedNumItems, fpp);
  }

  /** A Bloom filter of a given size; see {@link BloomFilter#create(long, long)}. */
  public BloomFilter bloomFilter(Column column, long expectedNumItems, long numBits) {
    BloomFilter sketch = BloomFilter.create(expectedNumItems, numBits);
    forEachItem(column, sketch::put);
    return sketch;
  }

  /** {@link #bloomFilter(Column, long, long)}, of the named column. */
  public BloomFilter bloomFilter(String column, long expectedNumItems, long numBits) {
    return bloomFilter(new Column(column), expectedNumItems, numBits);
  }

  /**
   * How often each value of a column of whole numbers or strings occurs, without its NULLs; see
   * {@link CountMinSketch#create(double, double, int)}.
   */
  public CountMinSketch countMinSketch(Column column, double eps, double confidence, int seed) {
    CountMinSketch sketch = CountMinSketch.create(eps, confidence, seed);
    forEachItem(column, sketch::add);
    return sketch;
  }

  /** {@link #countMinSketch(Column, double, double, int)}, of the named column. */
  public CountMinSketch countMinSketch(String column, double eps, double confidence, int seed) {
    return countMinSketch(new Column(column), eps, confidence, seed);
  }

  /** A count-min sketch of a given size; see {@link CountMinSketch#create(int, int, int)}. */
  public CountMinSketch countMinSketch(Column column, int depth, int width, int seed) {
    CountMinSketch sketch = CountMinSketch.create(depth, width, seed);
    forEachItem(column, sketch::add);
    return sketch;
  }

  /** {@link #countMinSketch(Column, int, int, int)}, of the named column. */
  public CountMinSketch countMinSketch(String column, int depth, int width, int seed) {
    return countMinSketch(new Column(column), depth, width, seed);
  }

  /** The values stream to one sketch, since a large one for each task would not fit in memory. */
  private void forEachItem(Column column, Consumer<Object> action) {
    Dataset<Row> items = frame.select(column).toDF("item").where(new Column("item").isNotNull());
    DataType type = items.schema().apply(0).dataType();
    Kind kind = Kind.of(type);
    if (!kind.isIntegral() && kind != Kind.STRING && kind != Kind.BINARY) {
      throw new IllegalArgumentException(
          "A sketch holds whole numbers, strings or bytes, but "
              + column
              + " is "
              + type.sql()
              + ".");
    }
    items.toLocalIterator().forEachRemaining(row -> action.accept(requireNonNull(row.get(0))));
  }
}
