package dev.glint.formats.parquet.write;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.types.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Takes the fields of a batch apart into columns of values with their levels. */
final class Shredder {
  private final List<ChunkWriter> columns;
  private final Arena arena;

  /** The entries at each depth of the descent, reused. */
  private final List<FieldEntries> stack = new ArrayList<>();

  /** The parts of this batch's variants, by the number of their first column. */
  private final Map<Integer, StructVector> variantParts = new HashMap<>();

  private int nextColumn;
  private boolean newBatch;

  /** A shredder that feeds writers in the order of {@link StoredSchema#columns}. */
  Shredder(List<ChunkWriter> columns, Arena arena) {
    this.columns = columns;
    this.arena = arena;
  }

  void shred(Batch batch, int first, int count) throws IOException {
    nextColumn = 0;
    newBatch = first == 0;
    entries(0).setRows(first, count);
    for (int column = 0; column < batch.width(); column++) {
      optional(batch.column(column), 0, 0);
    }
  }

  private void optional(Vector field, int depth, int lists) throws IOException {
    entries(depth + 1).setPresent(entries(depth), field);
    required(field, depth + 1, lists);
  }

  private void required(Vector field, int depth, int lists) throws IOException {
    Kind kind = Kind.of(field.type());
    if (kind == Kind.STRUCT) {
      StructVector structs = (StructVector) field.flat();
      for (int i = 0; i < structs.fieldCount(); i++) {
        optional(structs.field(i), depth, lists);
      }
    } else if (kind == Kind.VARIANT) {
      StructVector parts = split(field);
      for (int i = 0; i < parts.fieldCount(); i++) {
        required(parts.field(i), depth, lists);
      }
    } else if (kind.isNested()) {
      ListVector collections = (ListVector) field.flat();
      entries(depth + 1).setElements(entries(depth), collections, lists + 1);
      if (kind == Kind.ARRAY) {
        optional(collections.elements(), depth + 1, lists + 1);
      } else {
        StructVector pairs = (StructVector) collections.elements();
        required(pairs.field(0), depth + 1, lists + 1);
        optional(pairs.field(1), depth + 1, lists + 1);
      }
    } else {
      columns.get(nextColumn++).add(entries(depth), field);
    }
  }

  private StructVector split(Vector variants) {
    StructVector parts =
        variantParts.computeIfAbsent(nextColumn, column -> new StructVector(Variants.PARTS, arena));
    if (newBatch) {
      parts.reset();
      for (int row = 0; row < variants.size(); row++) {
        Variants.split(variants, row, parts);
      }
    }
    return parts;
  }

  private FieldEntries entries(int depth) {
    if (depth == stack.size()) {
      stack.add(new FieldEntries(arena));
    }
    return stack.get(depth);
  }
}
