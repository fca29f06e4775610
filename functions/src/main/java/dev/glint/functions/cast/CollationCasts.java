package dev.glint.functions.cast;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Derivation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives strings another collation, or the same one by another {@link Derivation}. */
public final class CollationCasts {
  private static final String RESTATE = "collate";

  private CollationCasts() {}

  /** The value in a type that differs from its own at most in collations and their derivations. */
  public static Expression restate(Expression value, DataType type, Semantics semantics) {
    Expression bare = convert(value, type, semantics);
    if (derivations(bare.type()).equals(derivations(type))) {
      return bare;
    }
    return bare instanceof Literal literal
        ? new Literal(literal.value(), type)
        : new CallBuilder(RESTATE, RESTATE, type, List.of(bare))
            .infallible()
            .bound((call, binder) -> binder.evaluator(call.arguments().get(0)));
  }

  /** The same where derivations no longer matter, so that a column stays one if it can. */
  public static Expression convert(Expression value, DataType type, Semantics semantics) {
    Expression bare = original(value);
    return bare.type().equals(type) ? bare : Constants.fold(Casts.cast(bare, type, semantics));
  }

  /** A string without the casts that only changed its collation. */
  static Expression original(Expression value) {
    Expression bare = value;
    while (bare instanceof Call call
        && (call.function().name().equals(RESTATE)
            || (call.function().name().equals("cast")
                && Kind.of(call.type()) == Kind.STRING
                && Kind.of(call.arguments().get(0).type()) == Kind.STRING))) {
      bare = call.arguments().get(0);
    }
    return bare;
  }

  private static List<@Nullable Derivation> derivations(DataType type) {
    List<@Nullable Derivation> found = new ArrayList<>();
    StringTypes.any(type, text -> !found.add(StringTypes.derivation(text)));
    return found;
  }
}
