package dev.glint.encoder;

import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tuples of two to five elements. */
public record TupleShape(int arity) implements ObjectShape<Object> {
  /** The codec of the tuple that has one element for each of {@code elements}. */
  public static StructCodec<Object> codec(List<ValueCodec<?>> elements) {
    List<String> names = IntStream.rangeClosed(1, elements.size()).mapToObj(i -> "_" + i).toList();
    return ObjectCodec.of(new TupleShape(elements.size()), names, elements);
  }

  @Override
  public String name() {
    return "Tuple" + arity;
  }

  @Override
  public boolean matchesByName() {
    return false;
  }

  @Override
  public @Nullable Object get(Object value, int field) {
    if (value instanceof Tuple2<?, ?> pair) {
      return field == 0 ? pair._1() : pair._2();
    } else if (value instanceof Tuple3<?, ?, ?> triple) {
      return field == 0 ? triple._1() : field == 1 ? triple._2() : triple._3();
    } else if (value instanceof Tuple5<?, ?, ?, ?, ?> five) {
      return switch (field) {
        case 0 -> five._1();
        case 1 -> five._2();
        case 2 -> five._3();
        case 3 -> five._4();
        default -> five._5();
      };
    }
    Tuple4<?, ?, ?, ?> tuple = (Tuple4<?, ?, ?, ?>) value;
    return switch (field) {
      case 0 -> tuple._1();
      case 1 -> tuple._2();
      case 2 -> tuple._3();
      default -> tuple._4();
    };
  }

  @Override
  @SuppressWarnings("NullAway") // An element may be null.
  public Object create(@Nullable Object[] fields) {
    return switch (arity) {
      case 2 -> new Tuple2<>(fields[0], fields[1]);
      case 3 -> new Tuple3<>(fields[0], fields[1], fields[2]);
      case 4 -> new Tuple4<>(fields[0], fields[1], fields[2], fields[3]);
      default -> new Tuple5<>(fields[0], fields[1], fields[2], fields[3], fields[4]);
    };
  }
}
