package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds data types. */
final class TypeBuilder {
  private static final List<String> INTERVAL_FIELDS =
      List.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");
  private static final int DAY = 2;

  private final SourceText source;

  TypeBuilder(SourceText source) {
    this.source = source;
  }

  DataType type(SqlGrammar.TypeContext node) {
    source.descend(1, node);
    DataType type;
    if (node instanceof SqlGrammar.NamedTypeContext named) {
      try {
        type = named(named);
      } catch (SqlError error) {
        throw error.at(source.origin(node));
      }
    } else if (node instanceof SqlGrammar.ArrayTypeContext array) {
      type = new ArrayType(type(array.type()), true);
    } else if (node instanceof SqlGrammar.MapTypeContext map) {
      type = new MapType(type(map.type(0)), type(map.type(1)), true);
    } else if (node instanceof SqlGrammar.StructTypeContext struct) {
      type = struct(struct.field());
    } else {
      type = interval((SqlGrammar.IntervalTypeContext) node);
    }
    source.ascend(1);
    return type;
  }

  StructType struct(List<SqlGrammar.FieldContext> nodes) {
    StructField[] fields = new StructField[nodes.size()];
    for (int i = 0; i < fields.length; i++) {
      SqlGrammar.FieldContext node = nodes.get(i);
      StructField field =
          new StructField(source.name(node.identifier()), type(node.type()), node.NOT() == null);
      fields[i] = node.text() == null ? field : field.withComment(source.string(node.text()));
    }
    return new StructType(fields);
  }

  private DataType interval(SqlGrammar.IntervalTypeContext node) {
    int first = intervalField(node.UNIT(0));
    int last = node.TO() == null ? first : intervalField(node.UNIT(1));
    if (node.TO() != null && (last <= first || (first < DAY && last >= DAY))) {
      throw ParseErrors.unknownType(source.slice(node)).at(source.origin(node));
    }
    return first < DAY
        ? new YearMonthIntervalType((byte) first, (byte) last)
        : new DayTimeIntervalType((byte) (first - DAY), (byte) (last - DAY));
  }

  private int intervalField(TerminalNode unit) {
    int field = INTERVAL_FIELDS.indexOf(unit.getText().toUpperCase(Locale.ROOT));
    if (field < 0) {
      throw source.syntaxError(
          unit.getSymbol(), "expected one of " + String.join(", ", INTERVAL_FIELDS));
    }
    return field;
  }

  private DataType named(SqlGrammar.NamedTypeContext node) {
    String name = source.name(node.start).toUpperCase(Locale.ROOT);
    List<TerminalNode> sizes = node.NUMBER();
    switch (name) {
      case "TIME" -> throw ParseErrors.unsupportedTime();
      case "VARIANT", "GEOMETRY", "GEOGRAPHY" ->
          throw ParseErrors.unsupported("the " + name + " type");
      default -> {}
    }
    if (node.ZONE() != null) {
      if (!name.equals("TIMESTAMP") || !sizes.isEmpty()) {
        throw ParseErrors.unknownType(source.slice(node));
      }
      return node.WITHOUT() != null ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
    }
    if (sizes.isEmpty()) {
      return plain(name);
    }
    int first = source.smallInteger(sizes.get(0).getSymbol());
    return switch (name + sizes.size()) {
      case "CHAR1", "CHARACTER1" -> new CharType(first);
      case "VARCHAR1" -> new VarcharType(first);
      case "DECIMAL1", "DEC1", "NUMERIC1" -> decimal(first, 0);
      case "DECIMAL2", "DEC2", "NUMERIC2" ->
          decimal(first, source.smallInteger(sizes.get(1).getSymbol()));
      default -> throw ParseErrors.unknownType(source.slice(node));
    };
  }

  private DataType plain(String name) {
    return switch (name) {
      case "BOOLEAN" -> DataTypes.BooleanType;
      case "TINYINT", "BYTE" -> DataTypes.ByteType;
      case "SMALLINT", "SHORT" -> DataTypes.ShortType;
      case "INT", "INTEGER" -> DataTypes.IntegerType;
      case "BIGINT", "LONG" -> DataTypes.LongType;
      case "FLOAT", "REAL" -> DataTypes.FloatType;
      case "DOUBLE" -> DataTypes.DoubleType;
      case "DECIMAL", "DEC", "NUMERIC" -> DataTypes.createDecimalType();
      case "STRING" -> DataTypes.StringType;
      case "BINARY" -> DataTypes.BinaryType;
      case "DATE" -> DataTypes.DateType;
      case "TIMESTAMP" ->
          source.semantics().prefersWallClock()
              ? DataTypes.TimestampNTZType
              : DataTypes.TimestampType;
      case "TIMESTAMP_LTZ" -> DataTypes.TimestampType;
      case "TIMESTAMP_NTZ" -> DataTypes.TimestampNTZType;
      case "INTERVAL" -> DataTypes.CalendarIntervalType;
      case "VOID" -> DataTypes.NullType;
      case "CHAR", "CHARACTER", "VARCHAR" -> throw ParseErrors.missingLength(name);
      case "ARRAY" -> throw ParseErrors.incompleteType(name, "ARRAY<INT>");
      case "MAP" -> throw ParseErrors.incompleteType(name, "MAP<STRING, INT>");
      case "STRUCT" -> throw ParseErrors.incompleteType(name, "STRUCT<a: INT>");
      default -> throw ParseErrors.unknownType(name);
    };
  }

  private static DataType decimal(int precision, int scale) {
    if (precision > DecimalType.MAX_PRECISION) {
      throw ParseErrors.precisionTooLarge(precision);
    }
    if (scale > precision) {
      throw ParseErrors.scaleAbovePrecision(precision, scale);
    }
    if (precision == 0) {
      throw ParseErrors.unknownType("DECIMAL(0)");
    }
    return new DecimalType(precision, scale);
  }
}
