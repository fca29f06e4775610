package dev.glint.rdd;

import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.Function;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;

/**
 * Lazy steps over the elements of a partition. None looks further ahead than it is asked to. A
 * consumer of all elements should call {@code forEachRemaining}, which pushes each through the
 * steps with half the calls that pulling takes.
 */
final class Iterators {
  private Iterators() {}

  static <T, U> Iterator<U> map(Iterator<T> source, Function<T, U> function) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public U next() {
        return call(function, source.next());
      }

      @Override
      public void forEachRemaining(Consumer<? super U> action) {
        source.forEachRemaining(element -> action.accept(call(function, element)));
      }
    };
  }

  static <T> Iterator<T> filter(Iterator<T> source, Function<T, Boolean> keeps) {
    return new Lookahead<>() {
      @Override
      protected boolean advance() throws Exception {
        while (source.hasNext()) {
          T element = source.next();
          if (keeps.call(element)) {
            return found(element);
          }
        }
        return false;
      }

      @Override
      public void forEachRemaining(Consumer<? super T> action) {
        if (hasNext()) {
          action.accept(next());
          source.forEachRemaining(
              element -> {
                if (call(keeps, element)) {
                  action.accept(element);
                }
              });
        }
      }
    };
  }

  static <T, U> Iterator<U> flatMap(Iterator<T> source, FlatMapFunction<T, U> function, Task task) {
    return new Iterator<>() {
      private Iterator<U> current = Collections.emptyIterator();
      private boolean ready;

      @Override
      public boolean hasNext() {
        while (!ready) {
          if (current.hasNext()) {
            ready = true;
          } else if (source.hasNext()) {
            current = expand(source.next());
          } else {
            return false;
          }
        }
        return true;
      }

      private Iterator<U> expand(T element) {
        try {
          return function.call(element);
        } catch (Exception e) {
          throw Unchecked.rethrow(e);
        }
      }

      @Override
      public U next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        task.checkCancelled();
        ready = false;
        return current.next();
      }

      @Override
      public void forEachRemaining(Consumer<? super U> action) {
        if (hasNext()) {
          action.accept(next());
          push(current, action);
          current = Collections.emptyIterator();
          source.forEachRemaining(element -> push(expand(element), action));
        }
      }

      private void push(Iterator<U> elements, Consumer<? super U> action) {
        while (elements.hasNext()) {
          task.checkCancelled();
          action.accept(elements.next());
        }
      }
    };
  }

  /** Lets a cancelled task end even if its elements come from an endless iterator of the user's. */
  static <T> Iterator<T> cancellable(Iterator<T> source, Task task) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public T next() {
        task.checkCancelled();
        return source.next();
      }
    };
  }

  static <A, B> Iterator<Tuple2<A, B>> zip(Iterator<A> left, Iterator<B> right) {
    return new Lookahead<>() {
      @Override
      protected boolean advance() {
        if (left.hasNext() != right.hasNext()) {
          throw new GlintException(
              "Only RDDs with equally many elements in each partition can be zipped.");
        }
        return left.hasNext() && found(new Tuple2<>(left.next(), right.next()));
      }
    };
  }

  /** Pairs the elements with {@code first}, {@code first + step}, and so on. */
  static <T> Iterator<Tuple2<T, Long>> numbered(Iterator<T> source, long first, long step) {
    return new Lookahead<>() {
      private long number = first - step;

      @Override
      protected boolean advance() {
        number += step;
        return source.hasNext() && found(new Tuple2<>(source.next(), number));
      }
    };
  }

  static <T> List<T> take(Iterator<T> source, int atMost) {
    List<T> list = new ArrayList<>();
    while (list.size() < atMost && source.hasNext()) {
      list.add(source.next());
    }
    return list;
  }

  static <T> List<T> toList(Iterator<T> source) {
    return take(source, Integer.MAX_VALUE);
  }

  static long count(Iterator<?> source) {
    long count = 0;
    for (; source.hasNext(); count++) {
      source.next();
    }
    return count;
  }

  static <T> Map<T, Long> countEach(Iterator<T> source) {
    Map<T, Long> counts = new HashMap<>();
    source.forEachRemaining(element -> counts.merge(element, 1L, Long::sum));
    return counts;
  }

  private static <T, U> U call(Function<T, U> function, T argument) {
    try {
      return function.call(argument);
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
  }
}
