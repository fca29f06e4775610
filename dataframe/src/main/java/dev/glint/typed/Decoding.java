package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.cast.Casts;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How objects are read from the columns of a query.
 *
 * @param columns what to compute from the query's columns: those that the objects have, widened
 *     where needed
 * @param codec reads an object from the values of {@code columns}
 */
public record Decoding<T>(List<Expression> columns, StructCodec<T> codec) {
  /**
   * Fails, naming the field, if the columns do not fit the codec. {@code schema} names the {@code
   * output}.
   */
  public static <T> Decoding<T> of(
      StructCodec<T> codec,
      StructType schema,
      List<? extends Expression> output,
      Semantics semantics) {
    int[] positions =
        Arrays.stream(codec.positionsIn(schema, "", semantics.caseSensitive()))
            .filter(position -> position != StructCodec.UNREAD)
            .toArray();
    StructType narrowed = Schemas.of(Arrays.stream(positions).mapToObj(schema::apply).toList());
    StructCodec<T> fitted = codec.fit(narrowed, "", semantics.caseSensitive());
    StructType wanted = fitted.type();
    List<Expression> columns = new ArrayList<>();
    for (int i = 0; i < positions.length; i++) {
      Expression column = output.get(positions[i]);
      DataType type = wanted.apply(i).dataType();
      columns.add(column.type().sameType(type) ? column : Casts.cast(column, type, semantics));
    }
    return new Decoding<>(columns, fitted);
  }

  public List<DataType> types() {
    return columns.stream().map(Expression::type).toList();
  }

  /** The plan whose output the codec reads. */
  public LogicalPlan over(LogicalPlan input) {
    return columns.equals(input.output()) ? input : project(input, columns);
  }

  static LogicalPlan project(LogicalPlan input, List<Expression> columns) {

    List<Attribute> output = new ArrayList<>();
    for (Expression column : columns) {
      output.add(column instanceof Attribute same ? same : Attribute.fresh("field", column));
    }
    return new LogicalPlan.Project(input, columns, output);
  }
}
