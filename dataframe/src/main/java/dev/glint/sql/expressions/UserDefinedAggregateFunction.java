package dev.glint.sql.expressions;

import dev.glint.sql.Column;
import dev.glint.sql.Encoder;
import dev.glint.sql.Encoders;
import dev.glint.sql.Row;
import dev.glint.sql.functions;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate function of columns whose state is a row. Spark keeps it for older programs; an
 * {@link Aggregator} is shorter.
 */
public abstract class UserDefinedAggregateFunction implements Serializable {
  private static final long serialVersionUID = 1;

  /** Kept, so that two calls on the same columns are one expression. */
  private transient @Nullable UserDefinedFunction function;

  /** The types that the arguments are cast to. */
  public abstract StructType inputSchema();

  /** The types of the state's values. */
  public abstract StructType bufferSchema();

  /** The type of the result. */
  public abstract DataType dataType();

  /** Whether equal rows always give equal results. */
  public abstract boolean deterministic();

  /** Makes a state that has seen nothing. */
  public abstract void initialize(MutableAggregationBuffer buffer);

  /** Adds one row of arguments to a state. */
  public abstract void update(MutableAggregationBuffer buffer, Row input);

  /** Adds the state of another part of the group. */
  public abstract void merge(MutableAggregationBuffer buffer, Row other);

  /** The result for a state. */
  public abstract @Nullable Object evaluate(Row buffer);

  /** This aggregate of the given columns. */
  public Column apply(Column... arguments) {
    return toFunction().apply(arguments);
  }

  /** This aggregate of the distinct values of the given columns. */
  public Column distinct(Column... arguments) {
    return toFunction().distinct(arguments);
  }

  /** This aggregate as {@code functions.udaf} would give it. */
  public UserDefinedFunction toFunction() {
    if (function == null) {
      UserDefinedFunction made = functions.udaf(new Steps(this), Encoders.row(inputSchema()));
      function = deterministic() ? made : made.asNondeterministic();
    }
    return function;
  }

  private static final class Steps extends Aggregator<Row, Row, Object> {
    private static final long serialVersionUID = 1;

    private final UserDefinedAggregateFunction owner;
    private final StructType state;

    Steps(UserDefinedAggregateFunction owner) {
      this.owner = owner;
      // A state starts with NULLs, whatever its schema says.
      this.state = owner.bufferSchema().asNullable();
    }

    @Override
    public Row zero() {
      MutableAggregationBuffer buffer = new MutableAggregationBuffer(state);
      owner.initialize(buffer);
      return buffer;
    }

    @Override
    public Row reduce(Row row, Row input) {
      MutableAggregationBuffer buffer = mutable(row);
      owner.update(buffer, input);
      return buffer;
    }

    @Override
    public Row merge(Row left, Row right) {
      MutableAggregationBuffer buffer = mutable(left);
      owner.merge(buffer, right);
      return buffer;
    }

    @Override
    @SuppressWarnings("NullAway") // The result may be NULL.
    public Object finish(Row buffer) {
      return owner.evaluate(buffer);
    }

    @Override
    public Encoder<Row> bufferEncoder() {
      return Encoders.row(state);
    }

    @Override
    public Encoder<Object> outputEncoder() {
      return Encoders.value(owner.dataType());
    }

    @Override
    public String name() {
      return owner.getClass().getSimpleName();
    }

    /** A state that has crossed a shuffle is a plain row. */
    private MutableAggregationBuffer mutable(Row row) {
      if (row instanceof MutableAggregationBuffer buffer) {
        return buffer;
      }
      MutableAggregationBuffer buffer = new MutableAggregationBuffer(state);
      for (int i = 0; i < row.length(); i++) {
        buffer.update(i, row.get(i));
      }
      return buffer;
    }
  }
}
