package dev.glint.functions.record;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.error.RecordErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.ListVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import dev.glint.types.Semantics;
import dev.glint.types.ddl.DdlParser;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Reads the constant schema and options that the JSON, CSV and Avro functions take. */
public final class RecordArguments {
  private RecordArguments() {}

  /** The options at a position, if the call has so many arguments. */
  static TextOptions options(Invocation call, int position, String format, List<String> names) {
    TextOptions options = new TextOptions(optionMap(call, position), call.semantics());
    OptionNames.check(format, options.given(), names, List::of);
    return options;
  }

  /** The same, unchecked. */
  public static Map<String, String> optionMap(Invocation call, int position) {
    Map<String, String> values = new HashMap<>();
    if (position < call.count()) {
      if (!(call.type(position) instanceof MapType type) || !call.argument(position).foldable()) {
        throw RecordErrors.optionsNotAMap("NON_MAP_FUNCTION", call.name());
      }
      if (Kind.of(type.keyType()) != Kind.STRING || Kind.of(type.valueType()) != Kind.STRING) {
        throw RecordErrors.optionsNotAMap("NON_STRING_TYPE", call.name());
      }
      if (call.constant(position, type) instanceof MapValue map) {
        for (int i = 0; i < map.size(); i++) {
          values.put(String.valueOf(map.keys().get(i)), String.valueOf(map.values().get(i)));
        }
      }
    }
    return values;
  }

  /** The options of a function that parses its first argument by the schema in its second. */
  static TextOptions parsingOptions(
      Invocation call, DataType schema, String format, List<String> names) {
    TextOptions options = options(call, 2, format, names);
    if (options.mode() == TextOptions.Mode.DROPMALFORMED) {
      throw RecordErrors.cannotDrop(call.name());
    }
    options.corruptField(schema);
    options.variantField(schema);
    return options;
  }

  /** The second argument, as a {@link #schema(Invocation, int) type}. */
  static DataType schema(Invocation call) {
    return schema(call, 1);
  }

  /** An argument that is DDL, or the JSON form of a type. */
  public static DataType schema(Invocation call, int position) {
    if (call.kind(position) != Kind.STRING
        || !call.argument(position).foldable()
        || !(call.constant(position, StringType) instanceof String text)) {
      throw RecordErrors.invalidSchema("NON_STRING_LITERAL", call.name(), "a constant string");
    }
    String start = text.stripLeading();
    DataType type =
        start.startsWith("{") || start.startsWith("\"")
            ? DataType.fromJson(text)
            : fromDdl(text, call.semantics());
    if (holds(type, part -> part instanceof CharType || part instanceof VarcharType)) {
      throw RecordErrors.lengthInSchema(call.name());
    }
    return type.asNullable();
  }

  /** If the text fails as a list of columns only for a type that Glint lacks, that is the error. */
  private static DataType fromDdl(String text, Semantics semantics) {
    boolean wallClock = semantics.prefersWallClock();
    try {
      return DdlParser.parseType(text, wallClock);
    } catch (SqlError notAType) {
      try {
        return DdlParser.parseSchema(text, wallClock);
      } catch (SqlError notColumns) {
        throw notColumns.condition().startsWith("UNSUPPORTED_FEATURE") ? notColumns : notAType;
      }
    }
  }

  /** The first argument of a function that infers a schema. */
  static String sample(Invocation call) {
    call.string(0);
    if (call.constant(0, StringType) instanceof String text) {
      return text;
    }
    throw CallErrors.mismatch(
        "UNEXPECTED_NULL", "The text that `" + call.name() + "` looks at cannot be NULL.");
  }

  /** Starts a call of one value. The options become part of what tells it from other calls. */
  static CallBuilder returning(Invocation call, DataType type, Expression value, int optionsAt) {
    return optionsAt < call.count()
        ? call.returning(type, value, call.argument(optionsAt))
        : call.returning(type, value);
  }

  /** A column is named after the first argument alone. */
  static String columnName(String function, List<String> arguments) {
    return Declaration.callText(function, arguments.subList(0, 1));
  }

  static boolean holds(DataType type, Predicate<DataType> test) {
    if (test.test(type)) {
      return true;
    } else if (type instanceof StructType struct) {
      return Arrays.stream(struct.fields()).anyMatch(field -> holds(field.dataType(), test));
    }
    return Kind.of(type).isNested() && holds(ListVector.elementType(type), test);
  }
}
