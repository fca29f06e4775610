package dev.glint.formats.parquet.read;

import dev.glint.error.VariantErrors;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantEncoder;
import dev.glint.execution.variant.VariantKey;
import dev.glint.execution.variant.VariantPrimitive;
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
import org.jspecify.annotations.Nullable;

/**
 * Puts variants together from the group that stores them. A shredded group has, at any depth, a
 * {@code typed_value} for the values of one type and an encoded {@code value} for the rest.
 */
final class VariantAssembler {
  private static final String TYPED_VALUE = "typed_value";
  private static final int UUID_BYTES = 16;

  private final ReadOptions options;
  private final VariantBuilder builder = new VariantBuilder();
  private final Variant encoded = new Variant();

  /** The metadata of the row that is being assembled. */
  private final Slice metadata = new Slice();

  private final int metadataField;
  private final Group root;

  /** The type that a {@code typed_value} is read as, and the way from there into a VARIANT. */
  private record Typed(DataType type, VariantEncoder encoder) {}

  /** The fields do not follow the rules of shredding. */
  private static final class NotAVariant extends Exception {
    private static final long serialVersionUID = 1;
  }

  private VariantAssembler(ParquetField.Struct shape, ReadOptions options) throws NotAVariant {
    this.options = options;
    this.metadataField = shape.names().indexOf(Variants.METADATA);
    this.root = new Group(shape, metadataField);
    require(metadataField >= 0);
  }

  /** The assembler of a group, or null if that is no VARIANT. */
  static @Nullable VariantAssembler of(ParquetField.Struct shape, ColumnMapping file) {
    try {
      return new VariantAssembler(shape, file.options());
    } catch (NotAVariant otherFields) {
      return null;
    }
  }

  private static void require(boolean sound) throws NotAVariant {
    if (!sound) {
      throw new NotAVariant();
    }
  }

  /** The type to read the group as, with its fields in their stored order. */
  StructType storedType() {
    return root.type;
  }

  void assemble(StructVector stored, BytesVector out) {
    BytesVector dictionaries = (BytesVector) stored.field(metadataField);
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

    Group(ParquetField shape, int metadataAt) throws NotAVariant {
      require(shape instanceof ParquetField.Struct);
      ParquetField.Struct struct = (ParquetField.Struct) shape;
      valueField = struct.names().indexOf(Variants.VALUE);
      typedField = struct.names().indexOf(TYPED_VALUE);
      require(valueField >= 0 || typedField >= 0);
      Typed typed = typedField < 0 ? null : typed(struct.fields().get(typedField));
      StructField[] fields = new StructField[struct.fields().size()];
      for (int i = 0; i < fields.length; i++) {
        require(
            i == typedField
                || ((i == valueField || i == metadataAt)
                    && struct.fields().get(i) instanceof ParquetField.Leaf leaf
                    && leaf.type() == PhysicalType.BYTE_ARRAY));
        fields[i] =
            new StructField(
                struct.names().get(i),
                typed != null && i == typedField ? typed.type() : DataTypes.BinaryType,
                true);
      }
      type = new StructType(fields);
      encoder = typed == null ? null : typed.encoder();
      holdsObjects = typed != null && typed.type() instanceof StructType;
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
      if (holdsObjects) {
        out.begin();
      }
      encoder.appendValue(group.field(typedField), row, out);
      if (hasValue(group, row)) {
        Variant rest = value(group, row);
        if (!holdsObjects || rest.tag() != VariantTag.OBJECT) {
          throw VariantErrors.malformed("a value is stored both shredded and whole");
        }
        for (int i = 0, count = rest.countForWalk(); i < count; i++) {
          out.appendMember(rest, i);
        }
      }
      if (holdsObjects) {
        out.end(VariantTag.OBJECT);
      }
    }

    private Variant value(StructVector group, int row) {
      BytesVector values = (BytesVector) group.field(valueField);
      return encoded.open(
          metadata.address(), metadata.length(), values.address(row), values.length(row));
    }
  }

  private Typed typed(ParquetField shape) throws NotAVariant {
    if (shape instanceof ParquetField.Leaf leaf) {
      return scalars(leaf);
    } else if (shape instanceof ParquetField.Repeated list) {
      Group element = new Group(list.element(), -1);
      return new Typed(new ArrayType(element.type, true), VariantEncoder.arrays(element));
    }
    return members((ParquetField.Struct) shape);
  }

  /** Its encoder appends the shredded members to an object that is open. */
  private Typed members(ParquetField.Struct struct) throws NotAVariant {
    Group[] groups = new Group[struct.fields().size()];
    VariantKey[] keys = new VariantKey[groups.length];
    StructField[] fields = new StructField[groups.length];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = new Group(struct.fields().get(i), -1);
      keys[i] = new VariantKey(struct.names().get(i));
      fields[i] = new StructField(struct.names().get(i), groups[i].type, true);
    }
    return new Typed(
        new StructType(fields),
        (values, row, out) -> {
          for (int i = 0; i < groups.length; i++) {
            StructVector member = (StructVector) ((StructVector) values).field(i);
            if (!member.isNull(row)
                && (groups[i].hasTyped(member, row) || groups[i].hasValue(member, row))) {
              out.key(keys[i]);
              groups[i].appendValue(member, row, out);
            }
          }
        });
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
