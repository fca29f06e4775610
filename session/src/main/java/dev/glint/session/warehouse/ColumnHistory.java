package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.TypeMigration;
import dev.glint.error.WarehouseErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.session.run.Schemas;
import dev.glint.spi.catalog.AlteredSchema;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The layouts that a table's fragments were written in. Adding, dropping, renaming, moving or
 * widening a column starts a new layout and rewrites nothing. Each field has a number in its
 * metadata, which no other field of the table ever gets, and is found by that in an earlier layout.
 *
 * @param current the number of the layout that new fragments get
 * @param fields how many numbers have been given to fields
 * @param layouts the current one and those that fragments have; empty while {@code current} is 0
 */
public record ColumnHistory(int current, long fields, Map<Integer, StructType> layouts) {
  public static final ColumnHistory NONE = new ColumnHistory(0, 0, Map.of());

  private static final String ID = "glint.fieldId";
  private static final String INITIAL_TYPE = "glint.initialType";
  private static final String INITIAL_VALUE = "glint.initialValue";

  static boolean startsLayout(TableChange change) {
    return change instanceof TableChange.AddColumn
        || change instanceof TableChange.DropColumn
        || change instanceof TableChange.RenameColumn
        || change instanceof TableChange.MoveColumn
        || change instanceof TableChange.SetType;
  }

  /** After changes to a table of some schema, whose fragments have the layouts {@code used}. */
  ColumnHistory after(List<TableChange> changes, StructType schema, Set<Integer> used) {
    if (changes.stream().noneMatch(ColumnHistory::startsLayout)) {
      return this;
    }
    AtomicLong numbers = new AtomicLong(fields);
    Map<Integer, StructType> kept = new TreeMap<>(layouts);
    StructType layout =
        kept.computeIfAbsent(current, first -> (StructType) numbered(schema, numbers));
    for (TableChange change : changes) {
      if (change instanceof TableChange.AddColumn add) {
        StructField field = withInitial(numbered(add.field(), numbers), add.initialValue());
        layout =
            AlteredSchema.of(
                layout, new TableChange.AddColumn(add.parent(), field, add.position(), null, null));
      } else if (startsLayout(change)) {
        layout = AlteredSchema.of(layout, change);
      }
    }
    kept.keySet().retainAll(used);
    kept.put(current + 1, layout);
    return new ColumnHistory(current + 1, numbers.get(), kept);
  }

  /** The columns that the fragments of an earlier layout have. */
  StructType schemaOf(int layout) {
    return (StructType) mapFields(layout(layout), ColumnHistory::unnumbered);
  }

  /** Each present column, as an expression over the rows of a layout. */
  List<Expression> columns(int layout, StructType rows) {
    TypeMigration migration =
        new TypeMigration((a, b) -> a.metadata().getLong(ID) == b.metadata().getLong(ID));
    StructType earlier = layout(layout);
    List<Expression> columns = new ArrayList<>();
    for (StructField field : layout(current)) {
      int position = migration.find(earlier, field);
      if (position >= 0) {
        Expression stored =
            new ColumnRef(position, CharTypes.erase(rows.apply(position).dataType()), true);
        columns.add(migration.apply(stored, earlier.apply(position).dataType(), field.dataType()));
      } else if (field.metadata().contains(INITIAL_VALUE)) {
        DataType type = DataType.fromJson(requireNonNull(field.metadata().getString(INITIAL_TYPE)));
        Literal value =
            new Literal(
                StoredValue.read(field.metadata().getMetadata(INITIAL_VALUE), type),
                CharTypes.erase(type));
        columns.add(Constants.fold(migration.apply(value, type, field.dataType())));
      } else {
        columns.add(Literal.ofNull(CharTypes.erase(field.dataType())));
      }
    }
    return columns;
  }

  private StructType layout(int number) {
    StructType layout = layouts.get(number);
    if (layout == null) {
      throw WarehouseErrors.damagedCatalog("catalog.json", "lacks the columns of a table's file");
    }
    return layout;
  }

  private static DataType numbered(DataType type, AtomicLong numbers) {
    return mapFields(type, field -> field.putLong(ID, numbers.getAndIncrement()));
  }

  private static StructField numbered(StructField field, AtomicLong numbers) {
    return ((StructType) numbered(Schemas.of(List.of(field)), numbers)).apply(0);
  }

  private static void unnumbered(MetadataBuilder field) {
    field.remove(ID).remove(INITIAL_TYPE).remove(INITIAL_VALUE);
  }

  private static StructField withInitial(StructField field, @Nullable Object value) {
    if (value == null) {
      return field;
    }
    Metadata metadata =
        new MetadataBuilder()
            .withMetadata(field.metadata())
            .putString(INITIAL_TYPE, field.dataType().json())
            .putMetadata(INITIAL_VALUE, StoredValue.write(value, field.dataType()))
            .build();
    return new StructField(field.name(), field.dataType(), field.nullable(), metadata);
  }

  /** Edits the metadata of the fields at every depth. All may be NULL, as layouts ignore that. */
  private static DataType mapFields(DataType type, Consumer<MetadataBuilder> edit) {
    List<StructField> parts = new ArrayList<>();
    for (StructField part : AlteredSchema.parts(type)) {
      MetadataBuilder metadata = new MetadataBuilder().withMetadata(part.metadata());
      edit.accept(metadata);
      parts.add(
          new StructField(part.name(), mapFields(part.dataType(), edit), true, metadata.build()));
    }
    return AlteredSchema.withParts(type, parts);
  }
}
