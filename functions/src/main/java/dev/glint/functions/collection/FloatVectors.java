package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.FloatType;

import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.types.Kind;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Measures arrays of floats as vectors. A NULL element makes the result NULL. */
public final class FloatVectors extends Family {
  /** A measure of two vectors of one length, or null if it has none. */
  @FunctionalInterface
  private interface Measure extends Serializable {
    @Nullable Double of(Elements left, Elements right);
  }

  public FloatVectors() {
    super(Lookups.TITLE);
    Literal euclidean = new Literal(2f, FloatType);
    scalar("vector_inner_product", "The dot product of two arrays of floats.")
        .parameters("array1", "array2")
        .example("vector_inner_product(array(1F, 2F), array(3F, 4F))", "11.0")
        .resolvedBy(2, 2, call -> measure(call, FloatVectors::dot));
    scalar(
            "vector_cosine_similarity",
            "The cosine of the angle between two arrays of floats; NULL if one has no length.")
        .parameters("array1", "array2")
        .example("vector_cosine_similarity(array(1F, 0F), array(3F, 4F))", "0.6")
        .resolvedBy(
            2,
            2,
            call ->
                measure(
                    call,
                    (left, right) -> {
                      double lengths = Math.sqrt(dot(left, left) * dot(right, right));
                      return lengths == 0 ? null : dot(left, right) / lengths;
                    }));
    scalar("vector_l2_distance", "The Euclidean distance between two arrays of floats.")
        .parameters("array1", "array2")
        .example("vector_l2_distance(array(0F, 0F), array(3F, 4F))", "5.0")
        .resolvedBy(2, 2, call -> measure(call, FloatVectors::distance));
    scalar("vector_norm", "The norm of an array of floats, of degree 1, 2 or infinity.")
        .parameters("vector", "degree")
        .defaults(euclidean)
        .example("vector_norm(array(3F, -4F), 1F)", "7.0")
        .resolvedBy(
            1,
            2,
            call ->
                call.returning(FloatType, vector(call, 0), degree(call))
                    .mayBeNull()
                    .rowsWith(
                        ListRow.of(
                            (vector, values, row, out) ->
                                out.append(
                                    vector.hasNull()
                                        ? null
                                        : (float) norm(vector, values[1].getFloat(row))))));
    scalar("vector_normalize", "An array of floats divided by its norm; NULL if that is 0.")
        .parameters("vector", "degree")
        .defaults(euclidean)
        .example("vector_normalize(array(3F, 4F))", "[0.6, 0.8]")
        .resolvedBy(
            1,
            2,
            call ->
                call.returning(new ArrayType(FloatType, true), vector(call, 0), degree(call))
                    .mayBeNull()
                    .rowsWith(ListRow.of(FloatVectors::normalize)));
  }

  /** An argument that must be an array of floats. */
  public static Expression vector(Invocation call, int position) {
    if (call.type(position) instanceof ArrayType array && array.elementType().equals(FloatType)) {
      return call.argument(position);
    }
    throw call.unexpectedType(position, "ARRAY<FLOAT>");
  }

  private static Expression degree(Invocation call) {
    if (call.kind(1) != Kind.FLOAT) {
      throw call.unexpectedType(1, "FLOAT");
    }
    return call.argument(1);
  }

  private static Expression measure(Invocation call, Measure measure) {
    String name = call.name();
    return call.returning(FloatType, vector(call, 0), vector(call, 1))
        .mayBeNull()
        .rowsWith(
            (self, binder) -> {
              Elements left = new Elements();
              Elements right = new Elements();
              return (arguments, row, out) -> {
                if (left.of(arguments[0], row).length != right.of(arguments[1], row).length) {
                  throw CollectionErrors.dimensionsDiffer(name, left.length, right.length);
                }
                Double value = left.hasNull() || right.hasNull() ? null : measure.of(left, right);
                out.append(value == null ? null : value.floatValue());
              };
            });
  }

  private static double at(Elements vector, int index) {
    return vector.values.getFloat(vector.start + index);
  }

  private static double dot(Elements left, Elements right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += at(left, i) * at(right, i);
    }
    return sum;
  }

  private static double distance(Elements left, Elements right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      double difference = at(left, i) - at(right, i);
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }

  private static double norm(Elements vector, float degree) {
    if (degree == 2) {
      return Math.sqrt(dot(vector, vector));
    } else if (degree != 1 && degree != Float.POSITIVE_INFINITY) {
      throw CollectionErrors.invalidNormDegree(degree);
    }
    double norm = 0;
    for (int i = 0; i < vector.length; i++) {
      double magnitude = Math.abs(at(vector, i));
      norm = degree == 1 ? norm + magnitude : Math.max(norm, magnitude);
    }
    return norm;
  }

  private static void normalize(Elements vector, Vector[] arguments, int row, FlatVector out) {
    double norm = vector.hasNull() ? 0 : norm(vector, arguments[1].getFloat(row));
    if (norm == 0 && vector.length > 0) {
      out.appendNull();
      return;
    }
    for (int i = 0; i < vector.length; i++) {
      ((FixedVector) ((ListVector) out).elements()).appendFloat((float) (at(vector, i) / norm));
    }
    ((ListVector) out).endValue();
  }
}
