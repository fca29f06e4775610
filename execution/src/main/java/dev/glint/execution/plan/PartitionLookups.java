package dev.glint.execution.plan;

import dev.glint.core.task.Task;
import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic partition pruning. Scans below a join say which keys their partitions have, and the join
 * looks for those in its build side, however large that is and whether or not tasks share its
 * table.
 */
final class PartitionLookups {
  /** The build side's other keys are forgotten whenever they are this many, or this large. */
  private static final int MAX_OTHER_KEYS = 1 << 14;

  private static final long MAX_OTHER_BYTES = 1 << 20;

  /** Rows of keys, and the build columns that they must equal. */
  private record Lookup(List<Integer> buildColumns, PackedBatch wanted) implements Serializable {}

  private final List<Lookup> lookups = new ArrayList<>();
  private final List<BitSet> found = new ArrayList<>();
  private boolean started;

  /**
   * Gives, once the build side's stage has finished, the wanted rows that it has. Null if that
   * stage has already started.
   */
  synchronized @Nullable Supplier<BitSet> add(List<Integer> buildColumns, PackedBatch wanted) {
    if (started) {
      return null;
    }
    BitSet rows = new BitSet();
    lookups.add(new Lookup(buildColumns, wanted));
    found.add(rows);
    return () -> rows;
  }

  /** Runs a job for each scan that has asked. */
  void run(PlanCompiler compiler, BuildSide side) {
    synchronized (this) {
      started = true;
    }
    List<DataType> types = side.join().buildTypes();
    for (int i = 0; i < lookups.size() && side.rows() > 0; i++) {
      Lookup lookup = lookups.get(i);
      compiler
          .query()
          .run(side.batches(), batches -> find(lookup, types, batches))
          .forEach(found.get(i)::or);
    }
  }

  private static BitSet find(
      Lookup lookup, List<DataType> buildTypes, Iterator<PackedBatch> batches) {
    int[] columns = lookup.buildColumns().stream().mapToInt(Integer::intValue).toArray();
    List<DataType> types = lookup.buildColumns().stream().map(buildTypes::get).toList();
    BitSet found = new BitSet();
    try (Arena arena = new Arena(Task.current().memoryPool(), "HashJoin")) {
      Batch wanted = new Unpacker(types, arena).unpack(lookup.wanted());
      Unpacker build = new Unpacker(buildTypes, arena);
      int[] wantedGroups = new int[wanted.size()];
      int[] groups = {};
      while (batches.hasNext()) {
        try (Arena scratch = arena.child()) {
          GroupTable table = new GroupTable(types, scratch);
          table.assign(vectors(wanted), wanted.size(), wantedGroups);
          int maxKeys = 2 * table.size() + MAX_OTHER_KEYS;
          long maxBytes = 2 * scratch.bytes() + MAX_OTHER_BYTES;
          BitSet met = new BitSet();
          while (batches.hasNext() && table.size() < maxKeys && scratch.bytes() < maxBytes) {
            Batch keys = new ProjectedBatch(build.unpack(batches.next()), columns);
            groups = Rows.ensure(groups, keys.size());
            table.assign(vectors(keys), keys.size(), groups);
            for (int row = 0; row < keys.size(); row++) {
              met.set(groups[row]);
            }
          }
          for (int row = 0; row < wanted.size(); row++) {
            if (met.get(wantedGroups[row]) && !hasNull(wanted, row)) {
              found.set(row);
            }
          }
        }
      }
    }
    return found;
  }

  private static Vector[] vectors(Batch batch) {
    Vector[] vectors = new Vector[batch.width()];
    Arrays.setAll(vectors, batch::column);
    return vectors;
  }

  private static boolean hasNull(Batch keys, int row) {
    for (int key = 0; key < keys.width(); key++) {
      if (keys.column(key).isNull(row)) {
        return true;
      }
    }
    return false;
  }
}
