package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.formats.file.Unreadable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** One stripe, as the readers of its columns see it. They take their memory from its arena. */
final class OpenStripe {
  final OrcLayout layout;
  final StripeFooter footer;
  final Arena arena;
  private final OrcInput input;
  private final Map<Integer, List<IndexEntry>> indexes = new HashMap<>();

  private record IndexEntry(List<Long> positions, @Nullable ProtobufReader statistics) {}

  OpenStripe(OrcLayout layout, StripeFooter footer, OrcInput input, Arena arena) {
    this.layout = layout;
    this.footer = footer;
    this.input = input;
    this.arena = arena;
  }

  /** The same stripe, for streams whose memory is freed sooner. */
  OpenStripe with(Arena memory) {
    return new OpenStripe(layout, footer, input, memory);
  }

  /** A stream that the file lacks is empty. */
  OrcStream stream(OrcType column, int kind) {
    StripeFooter.Region region = footer.stream(column.id(), kind);
    return new OrcStream(
        input, region == null ? 0 : region.start(), region == null ? 0 : region.length(), arena);
  }

  OrcRuns runs(OrcType column, int kind, OrcRuns.Scheme scheme) {
    return new OrcRuns(stream(column, kind), scheme, false, arena);
  }

  OrcRuns integers(OrcType column, int kind, boolean signed) {
    return new OrcRuns(
        stream(column, kind),
        footer.encoding(column).isVersion2()
            ? OrcRuns.Scheme.INTEGERS_V2
            : OrcRuns.Scheme.INTEGERS_V1,
        signed,
        arena);
  }

  /** Whether a column and all below it have a row index. */
  boolean isIndexed(OrcType column) {
    for (int id = column.id(), last = column.lastId(); id <= last; id++) {
      if (footer.stream(id, StripeFooter.ROW_INDEX) == null) {
        return false;
      }
    }
    return layout.stride() > 0;
  }

  /** Where a row group starts in each of a column's streams. */
  PrimitiveIterator.OfLong positions(OrcType column, int group) {
    List<IndexEntry> index = index(column.id());
    Unreadable.unless(group < index.size(), "its row index is too short");
    return index.get(group).positions.stream().mapToLong(Long::longValue).iterator();
  }

  OrcStatistics statistics(int column, int group) {
    List<IndexEntry> index = index(column);
    ProtobufReader statistics = group < index.size() ? index.get(group).statistics : null;
    return statistics == null ? OrcStatistics.UNKNOWN : OrcStatistics.read(statistics.copy());
  }

  private List<IndexEntry> index(int column) {
    return indexes.computeIfAbsent(column, this::readIndex);
  }

  private List<IndexEntry> readIndex(int column) {
    StripeFooter.Region region = footer.stream(column, StripeFooter.ROW_INDEX);
    List<IndexEntry> entries = new ArrayList<>();
    for (ProtobufReader in =
            new ProtobufReader(
                region == null ? new byte[0] : input.readAll(region.start(), region.length()));
        in.next(); ) {
      List<Long> positions = new ArrayList<>();
      ProtobufReader statistics = null;
      for (ProtobufReader entry = in.message(); entry.next(); ) {
        if (entry.field() == 1) {
          entry.addNumbers(positions);
        } else if (entry.field() == 2) {
          statistics = entry.message();
        }
      }
      entries.add(new IndexEntry(positions, statistics));
    }
    return entries;
  }
}
