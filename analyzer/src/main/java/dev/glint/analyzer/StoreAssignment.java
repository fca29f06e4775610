package dev.glint.analyzer;

import dev.glint.error.InsertErrors;
import dev.glint.error.NameErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.CastRules;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import dev.glint.types.Semantics;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Converts a value for a table's column, and checks what the column's type promises. */
final class StoreAssignment {
  private final String table;
  private final Semantics semantics;
  private final String policy;

  StoreAssignment(String table, AnalysisContext environment) {
    this.table = table;
    this.policy =
        environment
            .semantics()
            .setting("spark.sql.storeAssignmentPolicy", "ANSI")
            .toUpperCase(Locale.ROOT);
    this.semantics = environment.semantics().withAnsi(!policy.equals("LEGACY"));
  }

  /** {@code value} may be evaluated twice, so it must be deterministic. */
  Expression assign(Expression value, StructField field) {
    String name = field.name();
    DataType declared = CharTypes.declared(field.dataType(), field.metadata());
    DataType type = CharTypes.erase(declared);
    TypeDemands.note(value, declared, true);
    Expression stored = convert(value, name, type);
    if (!stored.type().equals(declared)) {
      stored =
          new CallBuilder("store", field, type, List.of(stored))
              .values(values -> checked(values[0], declared, name));
    }
    if (field.nullable() || !stored.nullable()) {
      return stored;
    }
    Expression failure =
        new CallBuilder("assert_not_null", name, type, List.of(new IsNull(stored)))
            .values(
                values -> {
                  throw InsertErrors.nullValue(name);
                });
    return new Coalesce(List.of(stored, failure));
  }

  /** The value in a type without CHAR or VARCHAR; {@link #assign} also checks it. */
  Expression convert(Expression value, String column, DataType type) {
    DataType from = value.type();
    DataType to = TypeCoercion.nullable(type);
    if (from.equals(type)) {
      return value;
    }
    boolean allowed =
        switch (policy) {
          case "LEGACY" -> CastRules.canCast(from, to, false);
          case "STRICT" -> CastRules.canUpCast(from, to);
          default -> CastRules.canStore(from, to);
        };
    if (!allowed) {
      throw InsertErrors.incompatible(
          "CANNOT_SAFELY_CAST",
          table,
          NameErrors.quoted(column)
              + " is "
              + type.sql()
              + ", and "
              + from.sql()
              + " needs an explicit CAST");
    }
    boolean narrows =
        Kind.of(from).isNumeric()
            && !Kind.of(to).isFloating()
            && Kind.of(to).isNumeric()
            && !CastRules.canUpCast(from, to);
    if (!narrows || !semantics.ansi()) {
      return Casts.cast(value, to, semantics);
    }
    Expression failure =
        new CallBuilder("assert_fits", column, to, List.of(value))
            .values(
                values -> {
                  throw InsertErrors.overflow(column, from, to);
                });
    return new Coalesce(List.of(Casts.tryCast(value, to, semantics), failure));
  }

  /** A boxed value with its CHARs padded, once its lengths and its NULLs have been checked. */
  private static Object checked(Object value, DataType type, String column) {
    if (type instanceof CharType fixed) {
      String text = within((String) value, fixed.length(), column);
      return text + " ".repeat(fixed.length() - text.codePointCount(0, text.length()));
    } else if (type instanceof VarcharType bounded) {
      return within((String) value, bounded.length(), column);
    } else if (type instanceof ArrayType array) {
      return checkedAll((List<?>) value, array.elementType(), array.containsNull(), column);
    } else if (type instanceof MapType map) {
      MapValue entries = (MapValue) value;
      return new MapValue(
          checkedAll(entries.keys(), map.keyType(), false, column),
          checkedAll(entries.values(), map.valueType(), map.valueContainsNull(), column));
    } else if (type instanceof StructType struct) {
      List<@Nullable Object> fields = new ArrayList<>();
      for (StructField field : struct) {
        fields.add(
            checkedPart(
                ((List<?>) value).get(fields.size()), field.dataType(), field.nullable(), column));
      }
      return fields;
    }
    return value;
  }

  private static List<@Nullable Object> checkedAll(
      List<?> values, DataType type, boolean nullable, String column) {
    List<@Nullable Object> checked = new ArrayList<>(values.size());
    for (Object value : values) {
      checked.add(checkedPart(value, type, nullable, column));
    }
    return checked;
  }

  private static @Nullable Object checkedPart(
      @Nullable Object value, DataType type, boolean nullable, String column) {
    if (value == null && !nullable) {
      throw InsertErrors.nullValue(column);
    }
    return value == null ? null : checked(value, type, column);
  }

  /** The text cut to a length, if all that is cut off is spaces. */
  private static String within(String text, int limit, String column) {
    if (text.codePointCount(0, text.length()) <= limit) {
      return text;
    }
    int end = text.offsetByCodePoints(0, limit);
    if (text.substring(end).chars().anyMatch(c -> c != ' ')) {
      throw InsertErrors.tooLong(column, limit);
    }
    return text.substring(0, end);
  }
}
