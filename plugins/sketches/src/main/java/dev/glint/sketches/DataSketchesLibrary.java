package dev.glint.sketches;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.aggregate.SketchLibrary;
import dev.glint.functions.declare.Invocation;

/** Hands each call to its kind of sketch. The library loads with the first call. */
public final class DataSketchesLibrary implements SketchLibrary {
  @Override
  public Expression resolve(Invocation call) {

    String name = call.name();
    return switch (name.substring(0, name.indexOf('_'))) {
      case "hll" -> HllCalls.resolve(call);
      case "theta" -> ThetaCalls.resolve(call);
      case "tuple" -> TupleCalls.resolve(call);
      case "kll" -> KllCalls.resolve(call);
      case "approx" -> TopKCalls.resolve(call);
      default -> throw GeneralErrors.internal("No sketch has the function " + name + ".");
    };
  }
}
