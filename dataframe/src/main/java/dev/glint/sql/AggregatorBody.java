package dev.glint.sql;

import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.session.run.Schemas;
import dev.glint.sql.expressions.Aggregator;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.typed.Decoding;
import dev.glint.typed.ObjectAggregate;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Aggregator} as a function of columns.
 *
 * @param input reads the aggregator's objects; null until a Dataset has selected its column
 * @param objects those of the Dataset that selected it; null if the arguments come in the order of
 *     the input's fields
 */
record AggregatorBody<I, B, O>(
    Aggregator<I, B, O> aggregator, @Nullable StructCodec<I> input, @Nullable Input objects)
    implements JavaFunction.Body {
  /**
   * Gives every aggregator's column in {@code expr} the objects that the first columns of a query
   * hold.
   */
  static Expr bind(Expr expr, Supplier<Input> input) {
    if (expr instanceof Expr.UserCall call
        && call.function() instanceof JavaFunction function
        && function.body() instanceof AggregatorBody<?, ?, ?> body
        && body.input() == null) {
      Input objects = input.get();

      JavaFunction bound =
          new JavaFunction(function.name(), function.identity(), body.reading(objects), true, true);
      return new Expr.UserCall(bound, objects.columns(), false);
    }
    return expr.mapChildren(child -> bind(child, input));
  }

  /** The objects of a Dataset, and the columns that they are read from. */
  record Input(CodecEncoder<?> encoder, StructType schema, List<Expr> columns) {}

  @SuppressWarnings("unchecked") // TypedColumn's first type parameter vouches for the class.
  private AggregatorBody<I, B, O> reading(Input selected) {
    return new AggregatorBody<>(aggregator, (StructCodec<I>) selected.encoder().rows(), selected);
  }

  @Override
  public boolean isAggregate() {
    return true;
  }

  @Override
  public String label(String name, List<String> arguments) {
    return objects != null
        ? name + "(" + objects.encoder().javaClass().getName() + ")"
        : JavaFunction.Body.super.label(name.toLowerCase(Locale.ROOT), arguments);
  }

  @Override
  public int arity() {
    return objects != null ? objects.schema().size() : input != null ? input.type().size() : 0;
  }

  @Override
  public Expression resolve(JavaFunction function, Invocation call) {
    if (input == null) {
      throw DatasetErrors.unboundAggregator(function.name());
    }
    List<Expression> arguments = new ArrayList<>();
    List<StructField> fields = new ArrayList<>();
    for (StructField field : objects != null ? objects.schema() : input.type()) {
      int i = arguments.size();
      arguments.add(
          objects != null || Kind.of(field.dataType()).isNested()
              ? call.argument(i)
              : call.argument(i, field.dataType()));
      fields.add(new StructField(field.name(), arguments.get(i).type(), true));
    }
    Decoding<I> decoding = Decoding.of(input, Schemas.of(fields), arguments, call.semantics());
    ValueCodec<B> buffer = CodecEncoder.of(aggregator.bufferEncoder()).codec();
    ValueCodec<O> output = CodecEncoder.of(aggregator.outputEncoder()).codec();
    return call.aggregate(
        new ObjectAggregate<>(
            function.name(),
            function.identity(),
            new Steps<>(aggregator),
            decoding.codec(),
            buffer,
            output),
        decoding.columns().toArray(new Expression[0]));
  }

  private record Steps<I, B, O>(Aggregator<I, B, O> aggregator)
      implements ObjectAggregate.Steps<I, B, O> {
    @Override
    public B zero() {
      return aggregator.zero();
    }

    @Override
    public B reduce(B buffer, I value) {
      return aggregator.reduce(buffer, value);
    }

    @Override
    public B merge(B left, B right) {
      return aggregator.merge(left, right);
    }

    @Override
    public O finish(B buffer) {
      return aggregator.finish(buffer);
    }
  }
}
