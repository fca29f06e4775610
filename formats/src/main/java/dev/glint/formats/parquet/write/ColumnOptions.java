package dev.glint.formats.parquet.write;

import dev.glint.execution.text.Options;
import java.util.List;

/**
 * The options that may be given for one column, as {@code option#column}.
 *
 * @param bloomValues the most distinct values that a Bloom filter is sized for; 0 for no filter
 */
record ColumnOptions(boolean dictionary, long bloomValues) {
  private static final String DICTIONARY = "parquet.enable.dictionary";
  private static final String BLOOM = "parquet.bloom.filter.enabled";
  private static final String BLOOM_VALUES = "parquet.bloom.filter.expected.ndv";

  static final List<String> NAMES =
      List.of(DICTIONARY, BLOOM, BLOOM_VALUES, DICTIONARY + "#", BLOOM + "#", BLOOM_VALUES + "#");

  static ColumnOptions of(Options options, List<String> path) {
    String column = "#" + String.join(".", path);
    long values = options.number(BLOOM_VALUES, Long.MAX_VALUE, 1, Long.MAX_VALUE);
    boolean sized = options.get(BLOOM_VALUES + column) != null;
    return new ColumnOptions(
        options.flag(DICTIONARY + column, options.flag(DICTIONARY, true)),
        options.flag(BLOOM + column, sized || options.flag(BLOOM, false))
            ? options.number(BLOOM_VALUES + column, values, 1, Long.MAX_VALUE)
            : 0);
  }
}
