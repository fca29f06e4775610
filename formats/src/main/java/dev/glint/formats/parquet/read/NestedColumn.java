package dev.glint.formats.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a struct, list, map or VARIANT. Every column under a field tells where that field's values
 * begin and which are NULL, so each part takes this from the first of its columns that is read.
 */
final class NestedColumn implements ColumnReader {
  /** Starting on a run of rows costs about what reading so many does. */
  private static final int ROWS_PER_RUN = 8;

  private static final String DISAGREE = "its levels contradict each other or another column's";

  private final ColumnMapping binding;
  private final PageInput input;
  private final Arena arena;
  private final String name;
  private final List<NestedLeaf> leaves = new ArrayList<>();
  private final FlatVector vector;
  private final Gatherer gatherer;
  private final Part root;

  private record Window(long first, int @Nullable [] rows, int count) {}

  /**
   * The entries that begin a row of a part's vector: those that are in the innermost list around
   * it, and that do not continue a list inside it.
   */
  private record Scope(int present, int repetition) {
    boolean begins(NestedLeaf guide, int entry) {
      return guide.repetition(entry) <= repetition && guide.definition(entry) >= present;
    }
  }

  private interface Part {
    /** Fills an empty vector, and returns a column whose levels describe it. */
    NestedLeaf read(Window window, Scope scope, FlatVector into);
  }

  /**
   * A reader of a column that has at least one leaf.
   *
   * @param subfields the paths of the struct fields that are wanted, or null for all
   */
  NestedColumn(
      ParquetField shape,
      StructField column,
      DataType stored,
      @Nullable List<List<Integer>> subfields,
      ColumnMapping binding,
      PageInput input,
      Arena arena) {
    this.binding = binding;
    this.input = input;
    this.arena = arena;
    this.name = column.name();
    this.gatherer = new Gatherer(arena);
    this.vector = FlatVector.of(column.dataType(), arena);
    this.root = plan(shape, stored, subfields);
  }

  static boolean hasLeaves(ParquetField shape) {
    return !leavesOf(shape).isEmpty();
  }

  static List<ParquetField.Leaf> leavesOf(ParquetField shape) {
    List<ParquetField.Leaf> found = new ArrayList<>();
    shape.collectLeaves(found);
    return found;
  }

  List<ParquetField.Leaf> leavesRead() {
    return leaves.stream().map(NestedLeaf::leaf).toList();
  }

  @Override
  public void open(RowGroup group) {
    for (NestedLeaf leaf : leaves) {
      leaf.open(group);
    }
  }

  @Override
  public Vector read(long first, int @Nullable [] rows, int count) {
    vector.reset();
    if (rows != null && isScattered(rows, count)) {
      root.read(new Window(first, null, rows[count - 1] + 1), new Scope(0, 0), vector);
      return gatherer.gather(vector, rows, count);
    }
    root.read(new Window(first, rows, count), new Scope(0, 0), vector);
    return vector;
  }

  /** Whether it is cheaper to read the rows between these than to start each run of them. */
  private static boolean isScattered(int[] rows, int count) {
    int runs = 1;
    for (int i = 1; i < count; i++) {
      runs += Math.min(1, rows[i] - rows[i - 1] - 1);
    }
    return ROWS_PER_RUN * runs > rows[count - 1] + ROWS_PER_RUN;
  }

  private Part plan(ParquetField shape, DataType type, @Nullable List<List<Integer>> paths) {
    if (type instanceof NullType
        || shape instanceof ParquetField.Struct stored
            && type instanceof StructType fields
            && binding.isUnmatched(stored, fields)) {
      return new NullPart(levelsOf(shape), new ConstantVector(type, null, arena));
    } else if (shape instanceof ParquetField.Leaf leaf) {
      return leafPart(leaf, type);
    } else if (shape instanceof ParquetField.Struct struct && type instanceof VariantType) {
      return planVariant(struct, paths);
    } else if (shape instanceof ParquetField.Struct struct && type instanceof StructType wanted) {
      return planStruct(struct, wanted, paths, false);
    } else if (shape instanceof ParquetField.Repeated list && type instanceof ArrayType array) {
      return new ListPart(list, plan(list.element(), array.elementType(), paths), false);
    } else if (shape instanceof ParquetField.Repeated list
        && list.isMap()
        && type instanceof MapType) {
      StructType entry = (StructType) ListVector.elementType(type);
      return new ListPart(
          list, planStruct((ParquetField.Struct) list.element(), entry, null, true), true);
    }
    throw binding.mismatch(name, shape, type);
  }

  private Part planVariant(ParquetField.Struct struct, @Nullable List<List<Integer>> paths) {
    VariantAssembler assembler = VariantAssembler.of(struct, paths, binding);
    if (assembler == null) {
      throw binding.mismatch(name, struct, DataTypes.VariantType);
    }
    StructVector stored = new StructVector(assembler.storedType(), arena);
    Part parts = planStruct(struct, assembler.storedType(), null, false);
    return (window, scope, into) -> {
      stored.reset();
      NestedLeaf guide = parts.read(window, scope, stored);
      assembler.assemble(stored, (BytesVector) into);
      return guide;
    };
  }

  private Part planStruct(
      ParquetField.Struct struct,
      StructType type,
      @Nullable List<List<Integer>> paths,
      boolean inMap) {
    boolean whole = paths == null || paths.contains(List.of());
    List<@Nullable Part> fields = new ArrayList<>();
    List<@Nullable ConstantVector> nulls = new ArrayList<>();
    boolean guided = false;
    for (int i = 0; i < type.size(); i++) {
      DataType fieldType = type.apply(i).dataType();
      List<List<Integer>> inner = paths == null || whole ? null : pathsUnder(paths, i);
      ParquetField field = inMap ? struct.fields().get(i) : binding.field(struct, type.apply(i));
      boolean read = field != null && (inner == null || !inner.isEmpty()) && hasLeaves(field);
      fields.add(field != null && read ? plan(field, fieldType, inner) : null);
      nulls.add(read ? null : new ConstantVector(fieldType, null, arena));
      guided |= read;
    }
    return new StructPart(struct.defined(), fields, nulls, guided ? null : levelsOf(struct));
  }

  private static List<List<Integer>> pathsUnder(List<List<Integer>> paths, int field) {
    List<List<Integer>> inner = new ArrayList<>();
    for (List<Integer> path : paths) {
      if (path.get(0) == field) {
        inner.add(path.subList(1, path.size()));
      }
    }
    return inner;
  }

  /** For a field of which no value is wanted: the levels of its least repeated column. */
  private Part levelsOf(ParquetField shape) {
    return leafPart(
        Collections.min(leavesOf(shape), Comparator.comparingInt(ParquetField.Leaf::repetition)),
        null);
  }

  private Part leafPart(ParquetField.Leaf leaf, @Nullable DataType type) {
    NestedLeaf reader = new NestedLeaf(leaf, type, binding, input, arena);
    leaves.add(reader);
    return (window, scope, into) -> {
      reader.read(window.first, window.rows, window.count, scope.present, into);
      return reader;
    };
  }

  private record NullPart(Part levels, ConstantVector nulls) implements Part {
    @Override
    public NestedLeaf read(Window window, Scope scope, FlatVector into) {
      NestedLeaf guide = levels.read(window, scope, into);
      int rows = 0;
      for (int entry = 0; entry < guide.entries(); entry++) {
        rows += scope.begins(guide, entry) ? 1 : 0;
      }
      into.appendAll(nulls.resize(rows));
      return guide;
    }
  }

  /** A struct; each field has a part, or else a constant NULL. */
  private record StructPart(
      int defined,
      List<@Nullable Part> fields,
      List<@Nullable ConstantVector> nulls,
      @Nullable Part levels)
      implements Part {
    @Override
    public NestedLeaf read(Window window, Scope scope, FlatVector into) {
      StructVector structs = (StructVector) into;
      NestedLeaf found = levels == null ? null : levels.read(window, scope, into);
      for (int i = 0; i < fields.size(); i++) {
        Part field = fields.get(i);
        if (field != null) {
          NestedLeaf leaf = field.read(window, scope, structs.field(i));
          found = found == null ? leaf : found;
        }
      }
      NestedLeaf guide = requireNonNull(found);
      for (int entry = 0; entry < guide.entries(); entry++) {
        if (scope.begins(guide, entry)) {
          structs.endValues(1);
          if (guide.definition(entry) < defined) {
            structs.setNull(structs.size() - 1);
          }
        }
      }
      for (int i = 0; i < fields.size(); i++) {
        ConstantVector missing = nulls.get(i);
        if (missing != null) {
          structs.field(i).appendAll(missing.resize(structs.size()));
        } else if (structs.field(i).size() != structs.size()) {
          throw guide.explain(DISAGREE);
        }
      }
      return guide;
    }
  }

  private record ListPart(ParquetField.Repeated shape, Part element, boolean asMap)
      implements Part {
    @Override
    public NestedLeaf read(Window window, Scope scope, FlatVector into) {
      ListVector lists = (ListVector) into;
      Scope inner = new Scope(shape.defined() + 1, shape.repetition());
      NestedLeaf guide = element.read(window, inner, lists.elements());
      int elements = 0;
      for (int entry = 0; entry < guide.entries(); ) {
        int level = guide.definition(entry);
        boolean begins = scope.begins(guide, entry++);
        if (level >= inner.present) {
          elements++;
          for (; entry < guide.entries() && guide.repetition(entry) > scope.repetition; entry++) {
            elements += inner.begins(guide, entry) ? 1 : 0;
          }
        }
        if (begins) {
          lists.endValue(elements);
          if (level < shape.defined()) {
            lists.setNull(lists.size() - 1);
          }
        } else if (level >= scope.present) {
          throw guide.explain(DISAGREE);
        }
      }
      if (elements != lists.elements().size()) {
        throw guide.explain(DISAGREE);
      }
      if (asMap && ((StructVector) lists.elements()).field(0).mayHaveNulls()) {
        throw guide.explain("a key of a map is NULL");
      }
      return guide;
    }
  }
}
