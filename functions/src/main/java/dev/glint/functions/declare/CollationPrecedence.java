package dev.glint.functions.declare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.glint.error.CollationErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Placeholder;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import dev.glint.types.TypeCoercion;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the collation in which strings meet: an explicit one before an implicit one, and that
 * before a default. Two explicit ones that differ are an error, and two implicit ones leave it
 * indeterminate. Nested values choose for each of their strings.
 */
final class CollationPrecedence {
  /** Functions whose text is new, and so owes nothing to the collation of their arguments. */
  private static final Set<String> MAKE_NEW_TEXT =
      Set.of(
          "date_format",
          "format_number",
          "from_unixtime",
          "get_json_object",
          "json_object_keys",
          "parse_url",
          "quote",
          "soundex",
          "to_csv",
          "to_json",
          "try_parse_url",
          "try_url_decode",
          "url_decode",
          "url_encode");

  private CollationPrecedence() {}

  /** A type, and the derivation of those of its strings that state no collation. */
  record Operand(DataType type, Derivation unstated) {
    static Operand of(Expression value, DataType type) {
      return new Operand(type, readsColumn(value) ? Derivation.IMPLICIT : Derivation.DEFAULT);
    }
  }

  private static boolean readsColumn(Expression value) {
    if (value instanceof Literal
        || value instanceof Placeholder
        || !TypeCoercion.holds(value.type(), Kind.STRING)) {
      return false;
    } else if (value instanceof Call call) {
      return !MAKE_NEW_TEXT.contains(call.function().name())
          && call.arguments().stream().anyMatch(CollationPrecedence::readsColumn);
    }
    List<Expression> children = value.children();
    return children.isEmpty() || children.stream().anyMatch(CollationPrecedence::readsColumn);
  }

  /**
   * The type of the first operand that holds strings, with the chosen collations; null if none
   * does.
   */
  static @Nullable DataType choose(List<Operand> operands) {
    DataType first =
        operands.stream()
            .map(Operand::type)
            .filter(type -> TypeCoercion.holds(type, Kind.STRING))
            .findFirst()
            .orElse(null);
    if (first == null) {
      return null;
    }
    List<Operand> alike =
        operands.stream().filter(operand -> isAlike(operand.type(), first)).toList();
    if (!Kind.of(first).isNested()) {
      return chooseString(alike);
    }
    List<DataType> parts = new ArrayList<>(parts(first));
    for (int i = 0; i < parts.size(); i++) {
      int part = i;
      DataType chosen =
          choose(
              alike.stream()
                  .map(operand -> new Operand(parts(operand.type()).get(part), operand.unstated()))
                  .toList());
      if (chosen != null) {
        parts.set(i, chosen);
      }
    }
    return withParts(first, parts);
  }

  private static StringType chooseString(List<Operand> operands) {
    StringType best = StringTypes.PLAIN;
    Derivation strength = Derivation.DEFAULT;
    for (Operand operand : operands) {
      StringType text = requireNonNull(StringTypes.of(operand.type()));
      Derivation own = requireNonNullElse(StringTypes.derivation(text), operand.unstated());
      boolean firstStated = strength == Derivation.DEFAULT && StringTypes.derivation(best) == null;
      if (own.compareTo(strength) > 0 || firstStated) {
        best = text;
        strength = own;
      } else if (own == strength && !text.equals(best)) {
        if (own == Derivation.EXPLICIT) {
          throw CollationErrors.explicitMismatch(best.collationName(), text.collationName());
        } else if (own == Derivation.IMPLICIT || StringTypes.derivation(text) != null) {
          best = StringTypes.collated(Collation.INDETERMINATE, own);
        }
      }
    }
    return best;
  }

  /** A type with the collations that another has in the same places. */
  static DataType impose(DataType chosen, DataType type) {
    if (!isAlike(chosen, type) || !TypeCoercion.holds(type, Kind.STRING)) {
      return type;
    } else if (!Kind.of(type).isNested()) {
      return chosen;
    }
    List<DataType> from = parts(chosen);
    List<DataType> parts = new ArrayList<>(parts(type));
    for (int i = 0; i < parts.size(); i++) {
      parts.set(i, impose(from.get(i), parts.get(i)));
    }
    return withParts(type, parts);
  }

  /** The type of an array's elements or a map's keys, and any other type itself. */
  static DataType member(DataType type) {
    return type instanceof ArrayType || type instanceof MapType ? parts(type).get(0) : type;
  }

  /** The type with another {@link #member}. */
  static DataType withMember(DataType type, UnaryOperator<DataType> rule) {
    if (!(type instanceof ArrayType || type instanceof MapType)) {
      return rule.apply(type);
    }
    List<DataType> parts = new ArrayList<>(parts(type));
    parts.set(0, rule.apply(parts.get(0)));
    return withParts(type, parts);
  }

  private static boolean isAlike(DataType a, DataType b) {
    return Kind.of(a) == Kind.of(b) && parts(a).size() == parts(b).size();
  }

  private static List<DataType> parts(DataType type) {
    if (type instanceof ArrayType array) {
      return List.of(array.elementType());
    } else if (type instanceof MapType map) {
      return List.of(map.keyType(), map.valueType());
    }
    return type instanceof StructType struct
        ? struct.toList().stream().map(StructField::dataType).toList()
        : List.of();
  }

  private static DataType withParts(DataType type, List<DataType> parts) {
    if (type instanceof ArrayType array) {
      return new ArrayType(parts.get(0), array.containsNull());
    } else if (type instanceof MapType map) {
      return new MapType(parts.get(0), parts.get(1), map.valueContainsNull());
    }
    StructField[] fields = new StructField[parts.size()];
    for (int i = 0; i < fields.length; i++) {
      StructField field = ((StructType) type).apply(i);
      fields[i] = new StructField(field.name(), parts.get(i), field.nullable(), field.metadata());
    }
    return new StructType(fields);
  }
}
