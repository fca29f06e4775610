package dev.glint.spi.catalog;

import dev.glint.error.GeneralErrors;
import dev.glint.spi.Evolving;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Applies a change whose names are exact to a schema. Fields keep their metadata, so a format that
 * numbers or maps its columns there can follow them through any change.
 */
@Evolving
public final class AlteredSchema {
  private AlteredSchema() {}

  /** The schema itself, if the change is not about columns. */
  public static StructType of(StructType schema, TableChange change) {
    if (change instanceof TableChange.AddColumn add) {
      return (StructType)
          within(
              schema,
              add.parent(),
              fields -> fields.add(place(fields, add.position()), add.field()));
    } else if (change instanceof TableChange.OfColumn column) {
      List<String> path = column.path();
      return (StructType)
          within(schema, path.subList(0, path.size() - 1), fields -> apply(fields, column));
    }
    return schema;
  }

  /** The fields of a struct, or the parts of an array or map as fields; none for other types. */
  public static List<StructField> parts(DataType type) {
    if (type instanceof ArrayType array) {
      return List.of(new StructField("element", array.elementType(), array.containsNull()));
    } else if (type instanceof MapType map) {
      return List.of(
          new StructField("key", map.keyType(), false),
          new StructField("value", map.valueType(), map.valueContainsNull()));
    }
    return type instanceof StructType struct ? struct.toList() : List.of();
  }

  /** A type of the same kind with other {@link #parts}. */
  public static DataType withParts(DataType type, List<StructField> parts) {
    if (type instanceof ArrayType) {
      return new ArrayType(parts.get(0).dataType(), parts.get(0).nullable());
    } else if (type instanceof MapType) {
      return new MapType(parts.get(0).dataType(), parts.get(1).dataType(), parts.get(1).nullable());
    }
    return type instanceof StructType ? new StructType(parts.toArray(StructField[]::new)) : type;
  }

  private static DataType within(
      DataType type, List<String> path, Consumer<List<StructField>> edit) {
    List<StructField> fields = new ArrayList<>(parts(type));
    if (path.isEmpty()) {
      edit.accept(fields);
    } else {
      int index = indexOf(fields, path.get(0));
      StructField old = fields.get(index);
      DataType inner = within(old.dataType(), path.subList(1, path.size()), edit);
      fields.set(index, new StructField(old.name(), inner, old.nullable(), old.metadata()));
    }
    return withParts(type, fields);
  }

  private static void apply(List<StructField> fields, TableChange.OfColumn change) {
    int index = indexOf(fields, change.path().get(change.path().size() - 1));
    StructField old = fields.remove(index);
    if (change instanceof TableChange.MoveColumn move) {
      fields.add(place(fields, move.position()), old);
    } else if (change instanceof TableChange.SetColumnComment set) {
      Metadata rest = new MetadataBuilder().withMetadata(old.metadata()).remove("comment").build();
      StructField bare = new StructField(old.name(), old.dataType(), old.nullable(), rest);
      fields.add(index, set.comment() == null ? bare : bare.withComment(set.comment()));
    } else if (!(change instanceof TableChange.DropColumn)) {
      fields.add(
          index,
          new StructField(
              change instanceof TableChange.RenameColumn rename ? rename.name() : old.name(),
              change instanceof TableChange.SetType set ? set.type() : old.dataType(),
              change instanceof TableChange.SetNullable set ? set.nullable() : old.nullable(),
              old.metadata()));
    }
  }

  private static int place(List<StructField> fields, TableChange.@Nullable Position position) {
    if (position == null) {
      return fields.size();
    }
    return position.after() == null ? 0 : indexOf(fields, position.after()) + 1;
  }

  private static int indexOf(List<StructField> fields, String name) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).name().equals(name)) {
        return i;
      }
    }
    throw GeneralErrors.internal("A change names the unknown field " + name + ".");
  }
}
