package dev.glint.functions.collection;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.NullType;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.expression.ResultLimits;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The functions that turn one row into many. */
public final class Generators extends Family {
  public Generators() {
    super("Generators");
    generator(
            "explode",
            "A row for each element of an array, in `col`, or each entry of a map, in `key` and `value`. The outer form gives a row of NULLs for an empty or NULL collection.")
        .alias("explode_outer")
        .parameters("collection")
        .example("explode(array(4, 5))", "4\n5")
        .resolvedBy(1, 1, call -> explode(call, false));
    generator("posexplode", "As `explode`, after a column `pos` that counts from 0.")
        .alias("posexplode_outer")
        .parameters("collection")
        .example("posexplode(map('x', 7))", "0\tx\t7")
        .resolvedBy(1, 1, call -> explode(call, true));
    generator("inline", "A row for each struct of an array, with a column for each field.")
        .alias("inline_outer")
        .parameters("input")
        .example("inline(array((1, 'a'), (2, 'b')))", "1\ta\n2\tb")
        .resolvedBy(
            1,
            1,
            call -> {
              if (!(call.type(0) instanceof ArrayType array
                  && array.elementType() instanceof StructType struct)) {
                throw call.unexpectedType(0, "an array of structs");
              }
              return generate(
                  call,
                  call.argument(0),
                  false,
                  true,
                  array.containsNull() ? nullable(struct) : struct);
            });
    generator("stack", "The values laid out in `n` rows, in columns `col0`, `col1` and so on.")
        .parameters("n", "value")
        .example("stack(2, 1, 'a', 2)", "1\ta\n2\tNULL")
        .resolvedBy(2, ANY, Generators::stack);
  }

  private static Expression explode(Invocation call, boolean withPosition) {
    DataType type = call.type(0);
    if (type instanceof ArrayType array) {
      return generate(
          call,
          call.argument(0),
          withPosition,
          false,
          new StructType().add("col", array.elementType(), array.containsNull()));
    } else if (type instanceof MapType) {
      return generate(
          call, call.argument(0), withPosition, true, (StructType) ListVector.elementType(type));
    }
    throw call.unexpectedType(0, "an array or a map");
  }

  private static Expression generate(
      Invocation call,
      Expression collection,
      boolean withPosition,
      boolean spread,
      StructType values) {
    boolean outer = call.name().endsWith("_outer");
    StructType columns =
        withPosition ? new StructType().add("pos", IntegerType, false) : new StructType();
    for (StructField field : values.fields()) {
      columns = columns.add(field);
    }
    return new Explode(
        collection, withPosition, spread, outer, outer ? nullable(columns) : columns);
  }

  private static StructType nullable(StructType type) {
    return new StructType(
        Arrays.stream(type.fields())
            .map(field -> new StructField(field.name(), field.dataType(), true))
            .toArray(StructField[]::new));
  }

  private static Expression stack(Invocation call) {
    if (call.kind(0) != Kind.INT) {
      throw call.unexpectedType(0, "INT");
    }
    if (!(call.constant(0, IntegerType) instanceof Integer rows) || rows < 1) {
      throw CallErrors.mismatch("VALUE_OUT_OF_RANGE", "`stack` needs a row count of at least 1.");
    }
    ResultLimits.checkElements("stack", rows);
    int width = (call.count() - 2) / rows + 1;
    StructType columns = new StructType();
    for (int column = 0; column < width; column++) {
      columns = columns.add("col" + column, stackedType(call, column, width));
    }
    List<Expression> values = IntStream.range(1, call.count()).mapToObj(call::argument).toList();
    Expression array =
        call.returning(new ArrayType(columns, false), values)
            .nulls(ScalarFunction.Nulls.NEVER)
            .infallible()
            .rows(stacking(rows, width));
    return generate(call, array, false, true, columns);
  }

  private static Loops.RowFunction stacking(int rows, int width) {
    return (arguments, row, out) -> {
      StructVector structs = (StructVector) ((ListVector) out).elements();
      for (int i = 0; i < rows * width; i++) {
        if (i < arguments.length) {
          structs.field(i % width).append(arguments[i], row);
        } else {
          structs.field(i % width).appendNull();
        }
      }
      structs.endValues(rows);
      ((ListVector) out).endValue();
    };
  }

  private static DataType stackedType(Invocation call, int column, int width) {
    DataType type = NullType;
    for (int i = column + 1; i < call.count(); i += width) {
      DataType next = call.type(i);
      if (!type.equals(NullType) && !next.equals(NullType) && !TypeCoercion.sameShape(type, next)) {
        throw CollectionTypes.differ(call, "STACK_COLUMN_DIFF_TYPES", List.of(type, next));
      }
      type =
          type.equals(NullType)
              ? next
              : next.equals(NullType) || next.equals(type) ? type : TypeCoercion.nullable(type);
    }
    return type;
  }
}
