package dev.glint.functions.cast;

import dev.glint.error.VariantErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantEncoder;
import dev.glint.execution.variant.VariantPath;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.TextArgument;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Casts to and from VARIANT. A cast of what a path finds is one call, and copies nothing between.
 */
public final class VariantCasts {
  private static final Literal WHOLE = Literal.of("$");

  /** What tells one extraction from another, besides its arguments and its type. */
  private record Extraction(boolean lenient, Semantics semantics) implements Serializable {}

  private VariantCasts() {}

  static Expression cast(Expression value, CastImplementation cast) {
    if (cast.target() == Kind.VARIANT) {
      return encode(cast.call(value), cast.from());
    }
    // A value that does not fit is an error with ANSI mode off too.
    boolean lenient = cast.mode() == EvalMode.TRY;
    return value instanceof Call call && call.function().variant() instanceof Extraction
        ? extract(
            call.arguments().get(0), call.arguments().get(1), cast.to(), lenient, cast.semantics())
        : extract(value, WHOLE, cast.to(), lenient, cast.semantics());
  }

  /**
   * Makes a VARIANT of a call's one argument, whose type must {@link CastRules#fitsVariant fit}.
   */
  public static Expression encode(CallBuilder call, DataType from) {
    return call.rowsWith(
        (self, binder) -> {
          VariantEncoder encoder = VariantEncoder.of(from);
          VariantBuilder builder = new VariantBuilder();
          return (arguments, row, out) -> {
            encoder.append(arguments[0], row, builder.start());
            builder.finish(out);
          };
        });
  }

  /**
   * What a path finds in each VARIANT, as a type; NULL if it finds nothing.
   *
   * @param lenient whether a value that does not fit the type is NULL, and not an error
   */
  public static Expression extract(
      Expression variants, Expression path, DataType type, boolean lenient, Semantics semantics) {
    String name = lenient ? "try_variant_get" : "variant_get";
    boolean soundPath =
        Constants.fold(path) instanceof Literal literal
            && literal.value() instanceof String text
            && VariantPath.parse(text) != null;
    return new CallBuilder(
            name, new Extraction(lenient, semantics), type.asNullable(), List.of(variants, path))
        .mayBeNull()
        .canFail(!soundPath || !(lenient || type instanceof VariantType))
        .bound(
            (call, binder) ->
                new Extractor(
                    call,
                    binder,
                    VariantConverter.of(
                        call.type(), new VariantConverter.Context(lenient, semantics, binder))));
  }

  /** The path that a call follows into its first argument, if it is an extraction by a constant. */
  public static @Nullable VariantPath constantPath(Call call) {
    return call.function().variant() instanceof Extraction
            && call.arguments().get(1) instanceof Literal path
            && path.value() instanceof String text
        ? VariantPath.parse(text)
        : null;
  }

  private static final class Extractor implements Evaluator {
    private final Evaluator[] inputs;
    private final Vector[] arguments = new Vector[2];
    private final TextArgument<VariantPath> paths;
    private final VariantConverter converter;
    private final Variant cursor = new Variant();

    Extractor(Call call, ExpressionBinder binder, VariantConverter converter) {
      this.inputs = binder.evaluators(call.arguments());
      this.converter = converter;
      this.paths = new TextArgument<>(call, 1, text -> parse(call.function().name(), text));
    }

    private static VariantPath parse(String function, String text) {
      VariantPath path = VariantPath.parse(text);
      if (path == null) {
        throw VariantErrors.invalidPath(function, text, false);
      }
      return path;
    }

    @Override
    public Vector evaluate(Batch batch) {
      Evaluator.evaluateAll(inputs, batch, arguments);
      Vector variants = arguments[0];
      boolean nulls = variants.mayHaveNulls() || arguments[1].mayHaveNulls();
      converter.reset();
      for (int row = 0, size = batch.size(); row < size; row++) {
        if (!(nulls && (variants.isNull(row) || arguments[1].isNull(row)))
            && paths.get(arguments, row).follow(cursor.open(variants, row))) {
          converter.add(cursor);
        } else {
          converter.addNull();
        }
      }
      return converter.finish();
    }
  }
}
