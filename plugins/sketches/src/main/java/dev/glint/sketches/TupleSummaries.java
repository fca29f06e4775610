package dev.glint.sketches;

import dev.glint.error.SketchErrors;
import java.util.function.Function;
import org.apache.datasketches.tuple.Sketch;
import org.apache.datasketches.tuple.Sketches;
import org.apache.datasketches.tuple.SummaryDeserializer;
import org.apache.datasketches.tuple.SummaryFactory;
import org.apache.datasketches.tuple.SummarySetOperations;
import org.apache.datasketches.tuple.TupleSketchIterator;
import org.apache.datasketches.tuple.UpdatableSummary;
import org.apache.datasketches.tuple.adouble.DoubleSummary;
import org.apache.datasketches.tuple.adouble.DoubleSummaryDeserializer;
import org.apache.datasketches.tuple.adouble.DoubleSummaryFactory;
import org.apache.datasketches.tuple.adouble.DoubleSummarySetOperations;
import org.apache.datasketches.tuple.aninteger.IntegerSummary;
import org.apache.datasketches.tuple.aninteger.IntegerSummaryDeserializer;
import org.apache.datasketches.tuple.aninteger.IntegerSummaryFactory;
import org.apache.datasketches.tuple.aninteger.IntegerSummarySetOperations;
import org.jspecify.annotations.Nullable;

/** One type of the numbers in a tuple sketch, with one way to combine them. */
record TupleSummaries<U extends Number, S extends UpdatableSummary<U>>(
    Class<U> boxed,
    Mode mode,
    SummaryFactory<S> factory,
    SummarySetOperations<S> operations,
    SummaryDeserializer<S> deserializer,
    Function<S, U> value) {

  /** In the order of the library's modes. */
  enum Mode {
    SUM,
    MIN,
    MAX,
    ALWAYSONE;

    static Mode named(String function, @Nullable Object name) {
      for (Mode mode : values()) {
        if (mode.name().equalsIgnoreCase(String.valueOf(name))) {
          return mode;
        }
      }
      throw SketchErrors.unknownMode(function, String.valueOf(name));
    }
  }

  /** Those of a function, whose name ends with the type. */
  static TupleSummaries<?, ?> of(String function, Mode mode) {
    if (function.endsWith("_double")) {
      DoubleSummary.Mode own = DoubleSummary.Mode.values()[mode.ordinal()];
      return new TupleSummaries<>(
          Double.class,
          mode,
          new DoubleSummaryFactory(own),
          new DoubleSummarySetOperations(own, own),
          new DoubleSummaryDeserializer(),
          DoubleSummary::getValue);
    }
    IntegerSummary.Mode own = IntegerSummary.Mode.values()[mode.ordinal()];
    return new TupleSummaries<>(
        Integer.class,
        mode,
        new IntegerSummaryFactory(own),
        new IntegerSummarySetOperations(own, own),
        new IntegerSummaryDeserializer(),
        IntegerSummary::getValue);
  }

  Sketch<S> read(Object bytes) {
    // A summary is stored with its mode.
    int summaryBytes = 1 + (boxed == Double.class ? Double.BYTES : Integer.BYTES);
    return Sketches.heapifySketch(SketchHeaders.tuple((byte[]) bytes, summaryBytes), deserializer);
  }

  /** All of a sketch's summaries combined, as a Double or a Long; 0 if it has none. */
  Number total(Object bytes) {
    double real = 0;
    long whole = 0;
    boolean first = true;
    for (TupleSketchIterator<S> entries = read(bytes).iterator(); entries.next(); first = false) {
      U next = mode == Mode.ALWAYSONE ? null : value.apply(entries.getSummary());
      if (next == null) {
        real = ++whole;
      } else if (first || mode == Mode.SUM) {
        real += next.doubleValue();
        whole += next.longValue();
      } else if (mode == Mode.MIN) {
        real = Math.min(real, next.doubleValue());
        whole = Math.min(whole, next.longValue());
      } else {
        real = Math.max(real, next.doubleValue());
        whole = Math.max(whole, next.longValue());
      }
    }
    return boxed == Double.class ? (Number) real : (Number) whole;
  }
}
