package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.SplitSummary;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.ColumnChunk;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.formats.parquet.metadata.Statistics;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.Kind;
import org.jspecify.annotations.Nullable;

/** Reads the statistics of one file's column as values of the table's type, where that is sound. */
final class StatisticsDecoder {
  private final ParquetField.Leaf leaf;
  private final StoredValueConversion conversion;
  private final FlatVector stored;
  private final FlatVector converted;
  private final boolean ordered;
  private final boolean rebased;

  StatisticsDecoder(ParquetField.Leaf leaf, DataType type, ColumnMapping binding, Arena arena) {
    this.leaf = leaf;
    this.conversion = binding.conversion(leaf, type);
    this.stored = FlatVector.of(StoredTypes.physical(leaf), arena);
    this.converted = FlatVector.of(type, arena);
    this.ordered = isOrdered(leaf, type, binding);
    this.rebased = Kind.of(type).isDatetime() && binding.calendars().movesDates();
  }

  private static boolean isOrdered(ParquetField.Leaf leaf, DataType type, ColumnMapping binding) {
    Meaning meaning = leaf.annotation().meaning();
    // Before Arrow 4, its C++ library compared the bytes of decimals wrongly.
    String writer = binding.footer().writer();
    boolean misordered =
        meaning == Meaning.DECIMAL
            && leaf.type().isBytes()
            && writer.matches("parquet-cpp( version|-arrow version [0-3]\\.).*");
    return TypeOperators.of(type).comparesAsStored()
        && leaf.type() != PhysicalType.INT96
        && meaning != Meaning.INTERVAL
        && meaning != Meaning.OPAQUE
        && !misordered
        && !binding.footer().unordered().contains(leaf.index())
        && !(type instanceof TimestampType && binding.calendars().movesDates());
  }

  ParquetField.Leaf leaf() {
    return leaf;
  }

  /** A value that none is below, or null if unknown. */
  @Nullable Object min(Statistics statistics) {
    return box(statistics, statistics.min());
  }

  /** A value that none but NaN is above, or null if unknown. */
  @Nullable Object max(Statistics statistics) {
    return box(statistics, statistics.max());
  }

  /**
   * What a chunk's statistics say exactly. Bounds leave NaN out, and those of strings may be cut
   * short.
   */
  SplitSummary.ColumnSummary summarize(RowGroup group) {
    ColumnChunk chunk = group.chunk(leaf);
    Statistics statistics = chunk.statistics();
    long nulls = leaf.defined() == 0 ? 0 : statistics.nulls();
    if (chunk.obstacle() != null || nulls > group.rows()) {
      return SplitSummary.ColumnSummary.UNKNOWN;
    }
    long values = nulls < 0 ? -1 : group.rows() - nulls;
    boolean exact =
        values != 0
            && !rebased
            && !Kind.of(converted.type()).isFloating()
            && (leaf.width() > 0
                ? statistics.exactness() != Statistics.Exactness.INEXACT
                : statistics.exactness() == Statistics.Exactness.EXACT);
    return new SplitSummary.ColumnSummary(
        values, exact ? min(statistics) : null, exact ? max(statistics) : null);
  }

  /** Whether a domain could allow one of {@code rows} rows that have these statistics. */
  boolean mayMatch(Statistics statistics, long rows, Domain domain) {
    long nulls = leaf.defined() > 0 ? statistics.nulls() : 0;
    return new ColumnBounds(min(statistics), max(statistics), nulls).mayMatch(domain, rows);
  }

  private @Nullable Object box(Statistics statistics, byte @Nullable [] bytes) {
    boolean signed = !leaf.type().isBytes() && leaf.annotation().meaning() != Meaning.UNSIGNED;
    if (bytes == null
        || !ordered
        || statistics.signedOrder() && !signed
        || (leaf.width() > 0 ? bytes.length != leaf.width() : bytes.length == 0)) {
      return null;
    }
    stored.reset();
    converted.reset();
    if (stored instanceof BytesVector run) {
      run.appendBytes(bytes);
    } else {
      Memory.copy(bytes, 0, stored.fixed().extend(1), bytes.length);
    }
    try {
      conversion.apply(stored, converted);
    } catch (Unreadable outOfRange) {
      return null;
    }
    Object value = converted.get(0);
    boolean isNan = value instanceof Number number && Double.isNaN(number.doubleValue());
    return isNan || isGarbled(value) ? null : value;
  }

  /** Bytes that are not UTF-8, as in a bound cut inside a character, lose their order as text. */
  static boolean isGarbled(@Nullable Object value) {
    return value instanceof String text && text.indexOf('\uFFFD') >= 0;
  }
}
