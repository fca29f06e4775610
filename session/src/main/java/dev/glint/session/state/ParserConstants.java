package dev.glint.session.state;

import dev.glint.error.ParseErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.type.ValueText;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Expr;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes constants for the parser, by the names that {@code names} gives. */
record ParserConstants(Supplier<NameResolver> names, Semantics semantics)
    implements Bindings.ConstantSource {
  @Override
  public Expr.Literal identifier(Expr argument) {
    Literal value =
        argument.contains(Expr.ScalarSubquery.class::isInstance)
            ? null
            : names.get().analyzer().constantOrNull(argument);
    if (value == null) {
      throw ParseErrors.identifierNotConstant();
    }
    return new Expr.Literal(value.type(), value.value());
  }

  @Override
  public String sql(Expr value) {
    Literal constant = names.get().analyzer().constant(value);
    return sql(constant.value(), constant.type());
  }

  private String sql(@Nullable Object value, DataType type) {
    if (value == null) {
      return type instanceof NullType ? "NULL" : cast("NULL", type);
    } else if (type instanceof ArrayType array) {
      return cast("array(" + joined((List<?>) value, position -> array.elementType()) + ")", type);
    } else if (type instanceof StructType struct) {
      return cast(
          "struct(" + joined((List<?>) value, position -> struct.apply(position).dataType()) + ")",
          type);
    } else if (type instanceof MapType map) {
      MapValue entries = (MapValue) value;
      return cast(
          "map_from_arrays("
              + sql(entries.keys(), new ArrayType(map.keyType(), true))
              + ", "
              + sql(entries.values(), new ArrayType(map.valueType(), true))
              + ")",
          type);
    } else if (value instanceof String text) {
      return StringTypes.isCollated(type) ? cast(string(text), type) : string(text);
    } else if (Kind.of(type) == Kind.TIMESTAMP) {
      // A time on the clock can be ambiguous.
      return "timestamp_micros(" + value + ")";
    }
    String text = ValueText.literal(value, type, semantics.zone());
    return type instanceof DecimalType
        ? cast(text, type)
        : text.startsWith("-") ? "(" + text + ")" : text;
  }

  /** Under the setting that keeps backslashes, no escape could keep a quote inside its literal. */
  private String string(String text) {
    return semantics.flag("spark.sql.parser.escapedStringLiterals", false)
        ? cast(
            "X'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'",
            DataTypes.StringType)
        : SqlText.string(text);
  }

  private String joined(List<?> values, IntFunction<DataType> types) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> sql(values.get(i), types.apply(i)))
        .collect(Collectors.joining(", "));
  }

  private static String cast(String value, DataType type) {
    return "CAST(" + value + " AS " + type.sql() + ")";
  }
}
