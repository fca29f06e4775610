package dev.glint.avro;

import dev.glint.error.AvroErrors;
import dev.glint.error.ParquetErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes decoders. A value is resolved from the schema that it was {@code written} by to the one
 * that is {@code expected}, by Avro's rules, and mapped from that to a SQL type, by Spark's.
 * Without the option {@code avroSchema}, the two schemas are one object.
 */
final class AvroDecoders {
  private static final AvroDecoder NULLS = (in, out) -> out.appendNull();

  private final String source;
  private final AvroOptions options;
  private final AvroScalarDecoders scalars;
  private final Arena arena;

  /** The {@code source} names the data in errors. */
  AvroDecoders(String source, AvroOptions options, AvroScalarDecoders scalars, Arena arena) {
    this.source = source;
    this.options = options;
    this.scalars = scalars;
    this.arena = arena;
  }

  /** Reads records into a struct of some of a table's columns. */
  AvroDecoder ofRows(Schema written, Schema expected, StructType table, List<Integer> columns) {
    if (written.getType() == Schema.Type.RECORD && expected.getType() == Schema.Type.RECORD) {
      return record(written, expected, table, columns, "");
    }
    AvroDecoder whole = of(written, expected, table, "");
    StructVector row = new StructVector(table, arena);
    return (in, out) -> {
      row.reset();
      whole.read(in, row);
      for (int i = 0; i < columns.size(); i++) {
        ((StructVector) out).field(i).append(row.field(columns.get(i)), 0);
      }
      ((StructVector) out).endValues(1);
    };
  }

  AvroDecoder of(Schema written, Schema expected, DataType type, String path) {
    if (!written.isUnion()) {
      AvroDecoder decoder = resolved(written, expected, type, path);
      if (decoder == null) {
        throw unresolved(written, expected, path);
      }
      return decoder;
    }
    AvroDecoder[] branches = new AvroDecoder[written.getTypes().size()];
    for (int i = 0; i < branches.length; i++) {
      Schema branch = written.getTypes().get(i);
      AvroDecoder decoder = resolved(branch, expected, type, path);
      // A branch that the expected schema lacks is an error only if a value takes it.
      branches[i] =
          decoder != null
              ? decoder
              : (in, out) -> {
                throw unresolved(branch, expected, path);
              };
    }
    return (in, out) -> branches[in.takeIndex(branches.length)].read(in, out);
  }

  /** For a written schema that is no union; null if it does not resolve to the expected one. */
  private @Nullable AvroDecoder resolved(
      Schema written, Schema expected, DataType type, String path) {
    if (!expected.isUnion()) {
      return promotes(written, expected) ? plain(written, expected, type, path) : null;
    }
    Schema branch = branchFor(written, expected);
    if (branch == null || branch.getType() == Schema.Type.NULL) {
      return branch == null ? null : NULLS;
    }
    List<Schema> members = AvroSchemas.members(expected);
    if (members.size() == 1 || AvroSchemas.commonNumber(members) != null) {
      return plain(written, branch, type, path);
    }
    if (!(type instanceof StructType struct) || struct.size() > members.size()) {
      throw mismatch(expected, type, path);
    }
    if (struct.size() == members.size()) {
      return member(written, branch, struct, members.indexOf(branch), path);
    }
    // Members past the depth of recursion have no field.
    String name = AvroTypes.memberName(members, members.indexOf(branch), options);
    return member(written, branch, struct, List.of(struct.fieldNames()).indexOf(name), path);
  }

  private AvroDecoder member(
      Schema written, Schema branch, StructType union, int position, String path) {
    AvroSkipper skipper = position < 0 ? AvroSkipper.of(written) : null;
    AvroDecoder value =
        position < 0
            ? NULLS
            : plain(
                written,
                branch,
                union.apply(position).dataType(),
                AvroSchemas.below(path, union.apply(position).name()));
    return (in, out) -> {
      StructVector struct = (StructVector) out;
      if (skipper != null) {
        skipper.skip(in);
      }
      for (int i = 0; i < struct.fieldCount(); i++) {
        (i == position ? value : NULLS).read(in, struct.field(i));
      }
      struct.endValues(1);
    };
  }

  /**
   * The branch of the same name, or else of the same kind, or else one that a value is promoted to.
   */
  private static @Nullable Schema branchFor(Schema written, Schema union) {
    Integer named = union.getIndexNamed(written.getFullName());
    if (named != null && promotes(written, union.getTypes().get(named))) {
      return union.getTypes().get(named);
    }
    boolean hasName =
        List.of(Schema.Type.RECORD, Schema.Type.ENUM, Schema.Type.FIXED)
            .contains(written.getType());
    for (Schema branch : union.getTypes()) {
      if (promotes(written, branch)
          && (!hasName
              || branch.getName().equals(written.getName())
              || branch.getAliases().contains(written.getFullName()))) {
        return branch;
      }
    }
    return null;
  }

  private static boolean promotes(Schema written, Schema expected) {
    Schema.Type to = expected.getType();
    return switch (written.getType()) {
      case INT ->
          to == Schema.Type.INT
              || to == Schema.Type.LONG
              || to == Schema.Type.FLOAT
              || to == Schema.Type.DOUBLE;
      case LONG -> to == Schema.Type.LONG || to == Schema.Type.FLOAT || to == Schema.Type.DOUBLE;
      case FLOAT -> to == Schema.Type.FLOAT || to == Schema.Type.DOUBLE;
      case STRING, BYTES -> to == Schema.Type.STRING || to == Schema.Type.BYTES;
      case FIXED -> to == Schema.Type.FIXED && written.getFixedSize() == expected.getFixedSize();
      default -> to == written.getType();
    };
  }

  /** For two schemas that are no unions. */
  private AvroDecoder plain(Schema written, Schema expected, DataType type, String path) {
    Schema.Type kind = expected.getType();
    if (kind == Schema.Type.NULL) {
      return NULLS;
    } else if (kind == Schema.Type.RECORD && type instanceof StructType struct) {
      return record(
          written, expected, struct, IntStream.range(0, struct.size()).boxed().toList(), path);
    } else if (kind == Schema.Type.ARRAY && type instanceof ArrayType array) {
      return list(
          of(written.getElementType(), expected.getElementType(), array.elementType(), path));
    } else if (kind == Schema.Type.MAP
        && type instanceof MapType map
        && Kind.of(map.keyType()) == Kind.STRING) {
      AvroDecoder value =
          of(written.getValueType(), expected.getValueType(), map.valueType(), path);
      return list(
          (in, out) -> {
            StructVector entries = (StructVector) out;
            AvroScalarDecoders.copyBytes(in, entries.field(0));
            value.read(in, entries.field(1));
            entries.endValues(1);
          });
    }
    AvroDecoder scalar = scalars.of(written, expected, type);
    if (scalar == null) {
      throw mismatch(expected, type, path);
    }
    return scalar;
  }

  private static AvroDecoder list(AvroDecoder item) {
    return (in, out) -> {
      ListVector list = (ListVector) out;
      for (long items = in.takeItems(); items > 0; items = in.takeItems()) {
        for (; items > 0; items--) {
          item.read(in, list.elements());
        }
      }
      list.endValue();
    };
  }

  /** Reads the fields at some positions of a type into a struct of only those. */
  private AvroDecoder record(
      Schema written, Schema expected, StructType type, List<Integer> wanted, String path) {
    List<Step> steps = new ArrayList<>();
    for (Schema.Field field : written.getFields()) {
      steps.add(new Step(AvroSkipper.of(field.schema()), NULLS, -1));
    }
    for (int target = 0; target < wanted.size(); target++) {
      StructField column = type.apply(wanted.get(target));
      String below = AvroSchemas.below(path, column.name());
      Schema.Field field = options.match(expected, type, wanted.get(target));
      Schema.Field origin = field == null ? null : origin(written, field);
      if (field == null || origin == null) {
        steps.add(
            new Step(
                null, field == null ? NULLS : fallback(field, column.dataType(), below), target));
      } else if (steps.get(origin.pos()).skipper == null) {
        throw ParquetErrors.ambiguousColumn(source, below);
      } else {
        steps.set(
            origin.pos(),
            new Step(null, of(origin.schema(), field.schema(), column.dataType(), below), target));
      }
    }
    Step[] all = steps.toArray(new Step[0]);
    return (in, out) -> {
      StructVector struct = (StructVector) out;
      for (Step step : all) {
        if (step.skipper != null) {
          step.skipper.skip(in);
        } else {
          step.decoder.read(in, struct.field(step.target));
        }
      }
      struct.endValues(1);
    };
  }

  /** A field that is skipped, or else read into the field {@code target}. */
  private record Step(@Nullable AvroSkipper skipper, AvroDecoder decoder, int target) {}

  private static Schema.@Nullable Field origin(Schema written, Schema.Field expected) {
    for (String alias : expected.aliases()) {
      if (written.getField(alias) != null && written.getField(expected.name()) == null) {
        return written.getField(alias);
      }
    }
    return written.getField(expected.name());
  }

  /** Gives a field's default value, and reads nothing. */
  private AvroDecoder fallback(Schema.Field field, DataType type, String path) {
    if (!field.hasDefaultValue()) {
      throw AvroErrors.invalidSchema(
          source + " lacks " + AvroSchemas.place(path) + ", which has no default");
    }
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try {
      new GenericDatumWriter<>(field.schema())
          .write(
              GenericData.get().getDefaultValue(field),
              EncoderFactory.get().directBinaryEncoder(encoded, null));
    } catch (IOException | RuntimeException e) {
      throw AvroErrors.invalidSchema(
              "the default of " + AvroSchemas.place(path) + " is not of its type")
          .causedBy(e);
    }
    Sink bytes = new Sink(arena);
    bytes.write(encoded.toByteArray());
    AvroInput once = new AvroInput();
    once.bytes.set(bytes.address(), bytes.length());
    once.start(1);
    FlatVector value = FlatVector.of(type, arena);
    of(field.schema(), field.schema(), type, path).read(once, value);
    return (in, out) -> out.append(value, 0);
  }

  private SqlError mismatch(Schema schema, DataType type, String path) {
    return AvroErrors.cannotRead(
        source, AvroSchemas.place(path), AvroSchemas.describe(schema), type.sql());
  }

  private SqlError unresolved(Schema written, Schema expected, String path) {
    return AvroErrors.cannotRead(
        source,
        AvroSchemas.place(path),
        AvroSchemas.describe(written),
        AvroSchemas.describe(expected));
  }
}
