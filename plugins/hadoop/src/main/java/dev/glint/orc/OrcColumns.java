package dev.glint.orc;

import dev.glint.error.OrcErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the readers of a stripe's columns, and notes which of the file's columns they read. */
final class OrcColumns {
  private final OpenStripe stripe;
  private final ColumnMatching matching;
  private final String path;
  private final List<OrcType> read = new ArrayList<>();

  OrcColumns(OpenStripe stripe, ColumnMatching matching) {
    this.stripe = stripe;
    this.matching = matching;
    this.path = stripe.layout.file().path();
  }

  OpenStripe stripe() {
    return stripe;
  }

  /** The file's columns, nested ones too, that the readers made so far may read. */
  List<OrcType> read() {
    return read;
  }

  /**
   * The reader of a column, which is null if the file lacks it.
   *
   * @param fields the paths of the struct fields that are read, or null for all
   */
  OrcColumn of(
      @Nullable OrcType column, DataType type, String name, @Nullable List<List<Integer>> fields) {
    if (column == null) {
      return new AbsentColumn(new ConstantVector(type, null, stripe.arena));
    }
    read.add(column);
    OrcType.Category category = column.category();
    if (category == OrcType.Category.STRUCT && type instanceof StructType struct) {
      return struct(
          column, struct, name, fields == null || fields.contains(List.of()) ? null : fields);
    } else if (category == OrcType.Category.LIST && type instanceof ArrayType array) {
      return new ListColumn(
          stripe, column, List.of(of(column.children().get(0), array.elementType(), name, null)));
    } else if (category == OrcType.Category.MAP && type instanceof MapType map) {
      return new ListColumn(
          stripe,
          column,
          List.of(
              of(column.children().get(0), map.keyType(), name, null),
              of(column.children().get(1), map.valueType(), name, null)));
    }
    DataType stored = column.sqlType(path, name);
    if (isHeldAlike(stored, type)) {
      return scalar(column, type);
    }
    Expression conversion = ConvertedColumn.conversion(stored, type, matching.semantics());
    if (conversion == null) {
      throw OrcErrors.typeMismatch(path, name, stored.sql(), type.sql());
    }
    return new ConvertedColumn(
        scalar(column, stored),
        FlatVector.of(stored, stripe.arena),
        new ExpressionBinder(stripe.arena, 0).evaluator(conversion));
  }

  private static boolean isHeldAlike(DataType stored, DataType wanted) {
    if (stored instanceof TimeType && wanted instanceof TimeType) {
      return TimesOfDay.step(stored) >= TimesOfDay.step(wanted);
    }
    Kind kind = Kind.of(stored);
    return kind == Kind.of(wanted)
        && !(stored instanceof CharType)
        && (kind != Kind.DECIMAL || stored.equals(wanted));
  }

  private OrcColumn struct(
      OrcType column, StructType type, String name, @Nullable List<List<Integer>> wanted) {
    List<OrcColumn> fields = new ArrayList<>();
    for (int i = 0; i < type.size(); i++) {
      int position = i;
      List<List<Integer>> below =
          wanted == null
              ? null
              : wanted.stream()
                  .filter(steps -> steps.get(0) == position)
                  .map(steps -> steps.subList(1, steps.size()))
                  .toList();
      OrcType field =
          below != null && below.isEmpty() ? null : matching.find(stripe.layout, column, type, i);
      fields.add(of(field, type.apply(i).dataType(), name + "." + type.apply(i).name(), below));
    }
    return new StructColumn(stripe, column, fields);
  }

  private OrcColumn scalar(OrcType column, DataType type) {
    return switch (column.category()) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, DATE -> new IntegerColumn(stripe, column);
      case FLOAT, DOUBLE -> new FloatingColumn(stripe, column);
      case DECIMAL -> new DecimalColumn(stripe, column);
      case TIMESTAMP, TIMESTAMP_INSTANT -> new TimestampColumn(stripe, column);
      case STRING, VARCHAR, CHAR, BINARY, GEOMETRY, GEOGRAPHY ->
          stripe.footer.encoding(column).hasDictionary()
              ? new DictionaryColumn(stripe, column, type)
              : new BytesColumn(stripe, column);
      case LIST, MAP, STRUCT, UNION ->
          throw new IllegalArgumentException(column.category() + " has parts");
    };
  }
}
