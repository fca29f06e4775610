package dev.glint.rdd;

import dev.glint.core.serial.Tuples;
import org.jspecify.annotations.Nullable;

/** Shows the engine how to handle this package's tuples. */
@SuppressWarnings("NullAway") // The fields of a tuple may be null.
enum TupleShapes implements Tuples {
  INSTANCE;

  @Override
  public int arity(Object value) {
    if (value instanceof Tuple2) {
      return 2;
    } else if (value instanceof Tuple3) {
      return 3;
    }
    return value instanceof Tuple4 ? 4 : value instanceof Tuple5 ? 5 : 0;
  }

  @Override
  public Object field(Object tuple, int index) {
    if (tuple instanceof Tuple2<?, ?> two) {
      return index == 0 ? two._1 : two._2;
    } else if (tuple instanceof Tuple3<?, ?, ?> three) {
      return index == 0 ? three._1 : index == 1 ? three._2 : three._3;
    } else if (tuple instanceof Tuple5<?, ?, ?, ?, ?> five) {
      return switch (index) {
        case 0 -> five._1;
        case 1 -> five._2;
        case 2 -> five._3;
        case 3 -> five._4;
        default -> five._5;
      };
    }
    Tuple4<?, ?, ?, ?> four = (Tuple4<?, ?, ?, ?>) tuple;
    return index == 0 ? four._1 : index == 1 ? four._2 : index == 2 ? four._3 : four._4;
  }

  @Override
  public Object key(Object pair) {
    return ((Tuple2<?, ?>) pair)._1;
  }

  @Override
  public Object value(Object pair) {
    return ((Tuple2<?, ?>) pair)._2;
  }

  @Override
  public Object pair(@Nullable Object first, @Nullable Object second) {
    return new Tuple2<>(first, second);
  }

  @Override
  public Object of(@Nullable Object[] fields) {
    return switch (fields.length) {
      case 3 -> new Tuple3<>(fields[0], fields[1], fields[2]);
      case 4 -> new Tuple4<>(fields[0], fields[1], fields[2], fields[3]);
      default -> new Tuple5<>(fields[0], fields[1], fields[2], fields[3], fields[4]);
    };
  }
}
