package dev.glint.formats.parquet.read;

import dev.glint.error.VariantErrors;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantEncoder;
import dev.glint.execution.variant.VariantKey;
import dev.glint.execution.variant.VariantPrimitive;
import dev.glint.execution.variant.VariantSubfields;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.CastRules;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts variants together from the group that stores them. A shredded group has, at any depth, a
 * {@code typed_value} for the values of one type and an encoded {@code value} for the rest. Where
 * only some keys are wanted, only their columns are read, and the variants lack the others.
 */
final class VariantAssembler {
  private static final String TYPED_VALUE = "typed_value";
  private static final int UUID_BYTES = 16;

  private final ReadOptions options;
  private final VariantBuilder builder = new VariantBuilder();
  private final Variant encoded = new Variant();

  /** The metadata of the row that is being assembled. */
  private final Slice metadata = new Slice();

  private final Group root;

  /** The type that a {@code typed_value} is read as, and the way from there into a VARIANT. */
  private record Typed(DataType type, VariantEncoder encoder) {}

  /** The fields do not follow the rules of shredding. */
  private static final class NotAVariant extends Exception {
    private static final long serialVersionUID = 1;
  }

  private VariantAssembler(
      ParquetField.Struct shape, @Nullable List<List<Integer>> paths, ReadOptions options)
      throws NotAVariant {
    this.options = options;
    this.root = new Group(shape, paths, true);
  }

  /**
   * The assembler of a group, or null if that is no VARIANT.
   *
   * @param paths the {@link VariantSubfields} that are wanted, or null for all
   */
  static @Nullable VariantAssembler of(
      ParquetField.Struct shape, @Nullable List<List<Integer>> paths, ColumnMapping file) {
    try {
      return new VariantAssembler(shape, paths, file.options());
    } catch (NotAVariant otherFields) {
      return null;
    }
  }

  private static void require(boolean sound) throws NotAVariant {
    if (!sound) {
      throw new NotAVariant();
    }
  }

  /** The type to read the group as. Its first field is the metadata. */
  StructType storedType() {
    return root.type;
  }

  void assemble(StructVector stored, BytesVector out) {
    BytesVector dictionaries = (BytesVector) stored.field(0);
    for (int row = 0; row < stored.size(); row++) {
      if (stored.isNull(row)) {
        out.appendNull();
      } else if (!root.hasTyped(stored, row) && root.hasValue(stored, row)) {
        Variants.append(dictionaries, (BytesVector) stored.field(root.valueField), row, out);
      } else {
        dictionaries.getSlice(row, metadata);
        root.append(stored, row, builder.start());
        builder.finish(out);
      }
    }
  }

  /** A {@code value}, a {@code typed_value}, or both. */
  private final class Group implements VariantEncoder {
    final StructType type;
    final int valueField;
    private final int typedField;
    private final @Nullable VariantEncoder encoder;
    private final boolean holdsObjects;
    private final VariantKey @Nullable [] wantedKeys;

    Group(ParquetField shape, @Nullable List<List<Integer>> paths, boolean isRoot)
        throws NotAVariant {
      require(shape instanceof ParquetField.Struct);
      ParquetField.Struct struct = (ParquetField.Struct) shape;
      ParquetField shredded = field(struct, TYPED_VALUE);
      boolean hasRest = hasBytes(struct, Variants.VALUE);
      require((hasRest || shredded != null) && isRoot == hasBytes(struct, Variants.METADATA));
      Map<String, List<List<Integer>>> keys = VariantSubfields.byKey(paths);
      Typed typed = null;
      if (shredded instanceof ParquetField.Struct members) {
        typed = members(members, keys);
        // A key that is shredded is never among the rest.
        hasRest &= keys == null || !members.names().containsAll(keys.keySet());
      } else if (shredded != null && keys == null) {
        typed = typed(shredded);
      }
      StructType fields =
          isRoot ? new StructType().add(Variants.METADATA, DataTypes.BinaryType) : new StructType();
      valueField = hasRest ? fields.size() : -1;
      fields = hasRest ? fields.add(Variants.VALUE, DataTypes.BinaryType) : fields;
      typedField = typed == null ? -1 : fields.size();
      type = typed == null ? fields : fields.add(TYPED_VALUE, typed.type());
      encoder = typed == null ? null : typed.encoder();
      holdsObjects = shredded instanceof ParquetField.Struct;
      wantedKeys =
          keys == null
              ? null
              : keys.keySet().stream().map(VariantKey::new).toArray(VariantKey[]::new);
    }

    boolean hasValue(StructVector group, int row) {
      return valueField >= 0 && !group.field(valueField).isNull(row);
    }

    boolean hasTyped(StructVector group, int row) {
      return typedField >= 0 && !group.field(typedField).isNull(row);
    }

    @Override
    public void appendValue(FlatVector values, int row, VariantBuilder out) {
      StructVector group = (StructVector) values;
      if (encoder == null || !hasTyped(group, row)) {
        if (hasValue(group, row)) {
          out.append(value(group, row));
        } else {
          out.appendNull();
        }
        return;
      }
      if (!hasValue(group, row) && encoder instanceof Members members && members.sorted) {
        members.appendObject((StructVector) group.field(typedField), row, out);
        return;
      } else if (holdsObjects) {
        out.begin();
      }
      encoder.appendValue(group.field(typedField), row, out);
      if (hasValue(group, row)) {
        Variant rest = value(group, row);
        if (!holdsObjects || rest.tag() != VariantTag.OBJECT) {
          throw VariantErrors.malformed("a value is stored both shredded and whole");
        }
        appendMembers(rest, out);
      }
      if (holdsObjects) {
        out.end(VariantTag.OBJECT);
      }
    }

    private void appendMembers(Variant object, VariantBuilder out) {
      if (wantedKeys == null) {
        for (int i = 0, count = object.countForWalk(); i < count; i++) {
          out.appendMember(object, i);
        }
        return;
      }
      for (VariantKey key : wantedKeys) {
        int position = object.find(key);
        if (position >= 0) {
          out.appendMember(object, position);
        }
      }
    }

    private Variant value(StructVector group, int row) {
      BytesVector values = (BytesVector) group.field(valueField);
      return encoded.open(
          metadata.address(), metadata.length(), values.address(row), values.length(row));
    }
  }

  private static @Nullable ParquetField field(ParquetField.Struct struct, String name) {
    int position = struct.names().indexOf(name);
    return position < 0 ? null : struct.fields().get(position);
  }

  private static boolean hasBytes(ParquetField.Struct struct, String name) throws NotAVariant {
    ParquetField field = field(struct, name);
    require(
        field == null
            || (field instanceof ParquetField.Leaf leaf && leaf.type() == PhysicalType.BYTE_ARRAY));
    return field != null;
  }

  private Typed typed(ParquetField shape) throws NotAVariant {
    if (shape instanceof ParquetField.Repeated list) {
      Group element = new Group(list.element(), null, false);
      return new Typed(new ArrayType(element.type, true), VariantEncoder.arrays(element));
    }
    return scalars((ParquetField.Leaf) shape);
  }

  /** Its encoder appends the shredded members to an object that is open. Null if none is wanted. */
  private @Nullable Typed members(
      ParquetField.Struct struct, @Nullable Map<String, List<List<Integer>>> wanted)
      throws NotAVariant {
    int[] read =
        IntStream.range(0, struct.names().size())
            .filter(i -> wanted == null || wanted.containsKey(struct.names().get(i)))
            .boxed()
            .sorted(
                Comparator.comparing(
                    i ->
                        wanted == null
                            ? new byte[0]
                            : struct.names().get(i).getBytes(StandardCharsets.UTF_8),
                    Arrays::compareUnsigned))
            .mapToInt(i -> i)
            .toArray();
    Group[] groups = new Group[read.length];
    VariantKey[] keys = new VariantKey[read.length];
    int[] pinned = new int[read.length];
    StructField[] fields = new StructField[read.length];
    for (int i = 0; i < read.length; i++) {
      String name = struct.names().get(read[i]);
      groups[i] =
          new Group(struct.fields().get(read[i]), wanted == null ? null : wanted.get(name), false);
      keys[i] = new VariantKey(name);
      // All keys of a wide schema would swell each row's metadata.
      pinned[i] = wanted == null ? -1 : builder.pin(keys[i]);
      fields[i] = new StructField(name, groups[i].type, true);
    }
    if (read.length == 0 && wanted != null) {
      return null;
    }
    boolean sorted =
        wanted != null
            && read.length <= VariantBuilder.MOST_IN_ONE_BYTE
            && Arrays.stream(read).mapToObj(struct.names()::get).distinct().count() == read.length;
    return new Typed(new StructType(fields), new Members(groups, keys, pinned, sorted));
  }

  /**
   * The shredded members of objects.
   *
   * @param sorted whether their keys are few, distinct, in order and pinned
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Members(Group[] groups, VariantKey[] keys, int[] pinned, boolean sorted)
      implements VariantEncoder {
    @Override
    public void appendValue(FlatVector values, int row, VariantBuilder out) {
      StructVector members = (StructVector) values;
      for (int i = 0; i < groups.length; i++) {
        if (has(members, i, row)) {
          if (pinned[i] < 0) {
            out.key(keys[i]);
          } else {
            out.key(pinned[i]);
          }
          groups[i].appendValue(members.field(i), row, out);
        }
      }
    }

    /** Appends an object that has no other members. */
    void appendObject(StructVector members, int row, VariantBuilder out) {
      int count = 0;
      for (int i = 0; i < groups.length; i++) {
        count += has(members, i, row) ? 1 : 0;
      }
      int object = out.beginSorted(count);
      for (int i = 0, position = 0; position < count; i++) {
        if (count == groups.length || has(members, i, row)) {
          out.sortedKey(object, count, position++, pinned[i]);
          groups[i].appendValue(members.field(i), row, out);
        }
      }
      out.endSorted(object, count);
    }

    private boolean has(StructVector members, int i, int row) {
      StructVector member = (StructVector) members.field(i);
      return !member.isNull(row)
          && (groups[i].hasTyped(member, row) || groups[i].hasValue(member, row));
    }
  }

  private Typed scalars(ParquetField.Leaf leaf) throws NotAVariant {
    Meaning meaning = leaf.annotation().meaning();
    boolean instant = meaning == Meaning.INSTANT;
    if (meaning == Meaning.UUID) {
      require(leaf.type() == PhysicalType.FIXED_LEN_BYTE_ARRAY && leaf.width() == UUID_BYTES);
      Slice bytes = new Slice();
      return new Typed(
          DataTypes.BinaryType, (values, row, out) -> out.appendUuid(values.getSlice(row, bytes)));
    } else if ((instant || meaning == Meaning.WALL_CLOCK) && leaf.annotation().size() == 9) {
      return new Typed(
          DataTypes.LongType,
          VariantEncoder.integers(
              instant ? VariantPrimitive.TIMESTAMP_NANOS : VariantPrimitive.TIMESTAMP_NTZ_NANOS));
    }
    // The settings that choose a column's type do not change what a VARIANT holds.
    DataType type =
        meaning == Meaning.WALL_CLOCK
            ? DataTypes.TimestampNTZType
            : meaning == Meaning.NONE && leaf.type() == PhysicalType.BYTE_ARRAY
                ? DataTypes.BinaryType
                : StoredTypes.typeOf(leaf, options);
    if (type == null || !CastRules.fitsVariant(type, false)) {
      throw new NotAVariant();
    }
    return new Typed(type, VariantEncoder.of(type));
  }
}
