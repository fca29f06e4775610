package dev.glint.orc;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.fs.ParallelIo;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** ORC files as a table. A column that a file lacks is NULL. */
final class OrcSource implements Source {
  private static final long serialVersionUID = 1;
  private static final int SAMPLED_FILES = 16;

  /** Each part of a stripe reads its dictionaries and some of its neighbour's chunks again. */
  private static final long SMALLEST_PART = 1 << 18;

  private final String location;
  private final List<DataFile> files;
  private final StructType schema;
  private final ColumnMatching matching;
  private transient @Nullable Map<DataFile, OrcTail> tails;

  OrcSource(String location, List<DataFile> files, StructType schema, ColumnMatching matching) {
    this.location = location;
    this.files = List.copyOf(files);
    this.schema = schema;
    this.matching = matching;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return "orc " + location;
  }

  @Override
  public Source columnar() {
    return this;
  }

  private synchronized Map<DataFile, OrcTail> tails() {
    if (tails == null) {
      tails = new ConcurrentHashMap<>();
    }
    return tails;
  }

  private List<OrcTail> tailsOf(List<DataFile> some) {
    Map<DataFile, OrcTail> known = tails();
    for (OrcTail tail :
        DataFile.readAll(
            some.stream().filter(file -> !known.containsKey(file)).toList(), OrcTail::read)) {
      known.put(tail.layout().file(), tail);
    }
    return some.stream().map(known::get).toList();
  }

  @Override
  public long estimateRows() {
    List<DataFile> sample = DataFile.sample(files, SAMPLED_FILES);
    double rows = tailsOf(sample).stream().mapToLong(OrcTail::rows).sum();
    return Math.round(rows * DataFile.bytes(files) / Math.max(1, DataFile.bytes(sample)));
  }

  @Override
  public ColumnStatistics statistics(int position) {
    DataType type = schema.apply(position).dataType();
    TypeOperators order = TypeOperators.of(type);
    long rows = 0;
    long values = 0;
    Object min = null;
    Object max = null;
    for (OrcTail tail : tailsOf(DataFile.sample(files, SAMPLED_FILES))) {
      OrcLayout layout = tail.layout();
      OrcType column = matching.find(layout, layout.root(), schema, position);
      if (column != null
          && column.id() < tail.statistics().size()
          && OrcPruner.isReadAsStored(layout, column, type)) {
        OrcStatistics stored = tail.statistics().get(column.id());
        Object low = OrcPruner.bound(layout, column, type, stored.min(), -1);
        Object high = OrcPruner.bound(layout, column, type, stored.max(), 1);
        rows += tail.rows();
        values += stored.values() < 0 ? tail.rows() : Math.min(stored.values(), tail.rows());
        min = min == null || low != null && order.compareBoxed(low, min) < 0 ? low : min;
        max = max == null || high != null && order.compareBoxed(high, max) > 0 ? high : max;
      }
    }
    if (rows == 0) {
      return ColumnStatistics.UNKNOWN;
    }
    long distinct = -1;
    if (!Kind.of(type).isFloating()
        && Kind.of(type) != Kind.DECIMAL
        && min instanceof Number low
        && max instanceof Number high) {
      distinct =
          (long)
              Math.max(
                  1, Math.min((double) estimateRows(), high.doubleValue() - low.doubleValue() + 1));
    }
    return new ColumnStatistics(distinct, 1 - (double) values / rows, min, max);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    List<StripeSplit> stripes = new ArrayList<>();
    for (OrcTail tail : tailsOf(files)) {
      for (Stripe stripe :
          tail.stripesFor(new OrcPruner(tail.layout(), schema, request.domains(), matching))) {
        stripes.add(new StripeSplit(tail.layout(), stripe, 0, stripe.rows()));
      }
    }
    OrcReader.Factory readers = new OrcReader.Factory(schema, request, matching);
    if (stripes.isEmpty() || request.columns().isEmpty()) {
      return new Splits<>(stripes, readers);
    }
    DataFile first = stripes.get(0).layout().file();
    // A remote stripe stays whole, since each part would fetch all of its streams.
    return new Splits<>(
        first.isRemote()
            ? ParallelIo.<StripeSplit, StripeSplit, RuntimeException>map(
                first.path(), stripes, split -> located(split, readers))
            : divide(stripes, request.parallelism()),
        readers);
  }

  /** A stripe with the bytes that reading it takes, which only its own footer tells. */
  private StripeSplit located(StripeSplit split, OrcReader.Factory readers) {
    OrcLayout layout = split.layout();
    try (OpenFile file = new OpenFile(layout.file());
        Arena arena = Arena.unlimited()) {
      OrcInput input = new OrcInput(file, layout.compression(), layout.blockSize(), arena);
      StripeFooter footer = StripeFooter.read(input, split.stripe());
      OrcColumns columns = new OrcColumns(new OpenStripe(layout, footer, input, arena), matching);
      readers.cursors(columns);
      List<FileRanges.Extent> extents = new ArrayList<>();
      for (OrcType column : columns.read()) {
        for (int kind = StripeFooter.PRESENT; kind <= StripeFooter.ROW_INDEX; kind++) {
          StripeFooter.Region stream = footer.stream(column.id(), kind);
          if (stream != null && stream.length() > 0) {
            extents.add(new FileRanges.Extent(stream.start(), stream.length()));
          }
        }
      }
      return new StripeSplit(layout, split.stripe(), split.start(), split.end(), footer, extents);
    } catch (Unreadable e) {
      throw e.in(layout.file(), split.stripe().place());
    }
  }

  /** Cuts, between row groups, the stripes that alone would keep the other threads waiting. */
  private static List<StripeSplit> divide(List<StripeSplit> stripes, int parallelism) {
    long total = stripes.stream().mapToLong(StripeSplit::weight).sum();
    long share = Math.max(SMALLEST_PART, total / (4L * parallelism));
    List<StripeSplit> splits = new ArrayList<>();
    for (StripeSplit whole : stripes) {
      long rows = whole.weight();
      long stride = whole.layout().stride();
      if (parallelism == 1 || stride == 0 || whole.stripe().indexLength() == 0) {
        splits.add(whole);
        continue;
      }
      long step = (rows / Math.max(1, rows / share) + stride) / stride * stride;
      for (long start = 0; start < rows; start += step) {
        splits.add(
            new StripeSplit(whole.layout(), whole.stripe(), start, Math.min(rows, start + step)));
      }
    }
    return splits;
  }
}
