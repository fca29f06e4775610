package dev.glint.functions.record;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;

/** Picks values out of XML by XPath 1.0. */
public final class XpathFunctions extends Family {
  public XpathFunctions() {
    super("XML");
    declare(
        scalar("xpath", "The values of the text nodes or attributes at a constant XPath."),
        new ArrayType(DataTypes.StringType, true),
        "a/b/text()",
        "[1, 2]");
    declare(
        scalar("xpath_string", "The text of the first node at a constant XPath."),
        DataTypes.StringType,
        "a/b",
        "1");
    declare(
        scalar("xpath_boolean", "Whether a constant XPath is true, or finds a node."),
        DataTypes.BooleanType,
        "a/c",
        "false");
    number("xpath_short", DataTypes.ShortType, "3");
    number("xpath_int", DataTypes.IntegerType, "3");
    number("xpath_long", DataTypes.LongType, "3");
    number("xpath_float", DataTypes.FloatType, "3.0");
    number("xpath_double", DataTypes.DoubleType, "3.0").alias("xpath_number");
  }

  private Declaration number(String name, DataType type, String sum) {
    String otherwise = Kind.of(type).isIntegral() ? "0" : "NaN";
    String description =
        "The number at a constant XPath as " + type.sql() + ", or " + otherwise + " if it is none.";
    return declare(scalar(name, description), type, "sum(a/b)", sum);
  }

  private static Declaration declare(
      Declaration function, DataType type, String path, String result) {
    function
        .parameters("xml", "xpath")
        .example(function.names().get(0) + "('<a><b>1</b><b>2</b></a>', '" + path + "')", result)
        .resolvedBy(2, 2, call -> resolve(call, type));
    return function;
  }

  private static Expression resolve(Invocation call, DataType type) {
    Expression document = call.argument(0, DataTypes.StringType);
    if (!(call.constant(1, DataTypes.StringType) instanceof String path) || path.isEmpty()) {
      return Literal.ofNull(type);
    }
    return call.returning(type, document, Literal.of(path))
        .mayBeNull()
        .rowsWith(
            (self, binder) -> {
              XpathQuery query = new XpathQuery(path, Kind.of(type));
              return (arguments, row, out) -> out.append(query.find(arguments[0].getString(row)));
            });
  }
}
