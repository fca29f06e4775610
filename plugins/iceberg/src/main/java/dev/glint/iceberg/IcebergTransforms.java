package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.Loops;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.iceberg.PartitionField;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.Schema;
import org.apache.iceberg.expressions.Expressions;
import org.apache.iceberg.expressions.Term;
import org.apache.iceberg.transforms.Transform;
import org.apache.iceberg.transforms.UnknownTransform;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/** Partition transforms, as statements, the library and plans have them. */
final class IcebergTransforms {
  private IcebergTransforms() {}

  /** The fields in use whose columns are in a schema. */
  static List<PartitionTransform> describe(PartitionSpec spec, Schema schema) {
    List<PartitionTransform> fields = new ArrayList<>();
    for (PartitionField field : spec.fields()) {
      if (!field.transform().isVoid()
          && !(field.transform() instanceof UnknownTransform)
          && schema.findField(field.sourceId()) != null) {
        // Such as day, or bucket[16].
        String[] words = field.transform().toString().split("[\\[\\]]", -1);
        fields.add(
            PartitionTransform.of(
                words[0],
                IcebergTypes.path(schema, field.sourceId()),
                words.length > 1 ? Long.valueOf(words[1]) : null));
      }
    }
    return fields;
  }

  static PartitionSpec spec(List<PartitionTransform> fields, Schema schema) {
    PartitionSpec.Builder spec = PartitionSpec.builderFor(schema);
    for (PartitionTransform field : fields) {
      String column = column(field, schema);
      switch (field.function()) {
        case "years" -> spec.year(column);
        case "months" -> spec.month(column);
        case "days" -> spec.day(column);
        case "hours" -> spec.hour(column);
        case "bucket" -> spec.bucket(column, field.width());
        case "truncate" -> spec.truncate(column, field.width());
        default -> spec.identity(column);
      }
    }
    return spec.build();
  }

  static Term term(PartitionTransform field, Schema schema) {
    String column = column(field, schema);
    return switch (field.function()) {
      case "years" -> Expressions.year(column);
      case "months" -> Expressions.month(column);
      case "days" -> Expressions.day(column);
      case "hours" -> Expressions.hour(column);
      case "bucket" -> Expressions.bucket(column, field.width());
      case "truncate" -> Expressions.truncate(column, field.width());
      default -> Expressions.ref(column);
    };
  }

  /** As the schema spells it. */
  private static String column(PartitionTransform field, Schema schema) {
    String name = String.join(".", field.column());
    NestedField found =
        schema.findField(name) != null
            ? schema.findField(name)
            : schema.caseInsensitiveFindField(name);
    if (found == null) {
      throw NameErrors.unknownColumn(
          field.column(), schema.columns().stream().map(column -> List.of(column.name())).toList());
    }
    return schema.findColumnName(found.fieldId());
  }

  /** A transform of a field, for rows that have a schema's columns in the given types. */
  static Expression apply(
      Transform<?, ?> transform, int sourceId, Schema schema, List<DataType> types) {
    Expression value = null;
    Type type = schema.asStruct();
    for (String name : IcebergTypes.path(schema, sourceId)) {
      NestedField field = type.asStructType().field(name);
      int index = type.asStructType().fields().indexOf(field);
      value = value == null ? new ColumnRef(index, types.get(index)) : new Field(value, index);
      type = field.type();
    }
    return transform.isIdentity()
        ? requireNonNull(value)
        : call(transform, type, requireNonNull(value));
  }

  private static Expression call(Transform<?, ?> transform, Type source, Expression value) {
    Type result = transform.getResultType(source);
    return new CallBuilder(transform.toString(), source, IcebergTypes.type(result), List.of(value))
        .values(new Applied(transform, source, result));
  }

  /** A class, since a lambda whose signature has relocated types cannot be deserialized. */
  private static final class Applied implements Loops.ValueFunction {
    private static final long serialVersionUID = 1;

    private final Transform<?, ?> transform;
    private final Type source;
    private final Type result;
    private transient volatile @Nullable Function<Object, ?> bound;

    Applied(Transform<?, ?> transform, Type source, Type result) {
      this.transform = transform;
      this.source = source;
      this.result = result;
    }

    @Override
    @SuppressWarnings("unchecked") // A bound transform takes the internal values of its type.
    public @Nullable Object apply(Object[] arguments) {
      Function<Object, ?> function = bound;
      if (function == null) {
        function = ((Transform<Object, ?>) transform).bind(source);
        bound = function;
      }
      return IcebergValues.boxed(
          result, function.apply(IcebergValues.internal(source, arguments[0])));
    }
  }
}
