package dev.glint.functions.cast;

import dev.glint.error.SqlError;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cast that is allowed, and the errors that its rows may raise. */
record CastImplementation(DataType from, DataType to, EvalMode mode, Semantics semantics)
    implements Serializable {
  Kind source() {
    return Kind.of(from);
  }

  Kind target() {
    return Kind.of(to);
  }

  Zone zone() {
    return Zone.of(semantics.zone());
  }

  CallBuilder call(Expression value) {
    return new CallBuilder(mode == EvalMode.TRY ? "try_cast" : "cast", this, to, List.of(value));
  }

  /** Another cast in the same mode, as a step of this one. */
  Expression step(Expression value, DataType type) {
    return Casts.convert(value, type, mode, semantics);
  }

  SqlError malformed(@Nullable Object value) {
    return ValueErrors.invalidCastInput(spell(value), from.sql(), to.sql());
  }

  SqlError overflow(@Nullable Object value) {
    return to instanceof DecimalType decimal
        ? ValueErrors.decimalOutOfRange(
            ValueText.show(value, from, semantics.zone()), decimal.precision(), decimal.scale())
        : ValueErrors.castOverflow(spell(value), from.sql(), to.sql());
  }

  /** Deals with a row whose value is out of the target's range. */
  void rejectOverflow(FixedVector values, FixedVector out, int row) {
    mode.reject(out, row, () -> overflow(values.get(row)));
  }

  private String spell(@Nullable Object value) {
    return ValueText.literal(value, from, semantics.zone());
  }
}
