package dev.glint.python.rdd;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One call from Python. Its arguments are taken in order.
 *
 * @param properties the local properties of the calling thread
 * @param released the handles of RDDs that Python can no longer reach
 */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Each method knows its types.
record GatewayRequest(
    int id,
    String method,
    Iterator<?> arguments,
    Map<String, String> properties,
    List<Integer> released) {

  static GatewayRequest read(InputStream in) throws IOException {
    Iterator<?> fields = PickleReader.readList(in).iterator();
    return new GatewayRequest(
        (Integer) fields.next(),
        (String) fields.next(),
        ((List<?>) fields.next()).iterator(),
        (Map<String, String>) fields.next(),
        (List<Integer>) fields.next());
  }

  <T> @Nullable T optional() {
    return (T) arguments.next();
  }

  <T> T next() {
    return requireNonNull(this.<T>optional(), () -> "None is no argument for " + method + ".");
  }

  String text() {
    return next();
  }

  int number() {
    return this.<Integer>next();
  }

  boolean flag() {
    return this.<Boolean>next();
  }
}
