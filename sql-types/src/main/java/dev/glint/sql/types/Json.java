package dev.glint.sql.types;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * JSON text to and from maps, lists, strings, longs, doubles, booleans and nulls. Reading and
 * writing Parquet needs this, so it uses Jackson jr: databind takes a fifth of a second to load.
 */
final class Json {
  private static final JSON JACKSON =
      JSON.std
          .with(JSON.Feature.WRITE_NULL_PROPERTIES)
          .without(JSON.Feature.USE_DEFERRED_MAPS, JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS);

  private Json() {}

  static @Nullable Object parse(String text) {
    try (JsonParser parser = new IntegersAsLongs(JACKSON.createParser(text))) {
      return JACKSON.anyFrom(parser);
    } catch (IOException malformed) {
      throw new IllegalArgumentException("Malformed JSON: " + malformed.getMessage(), malformed);
    }
  }

  static String print(Object value, boolean pretty) {
    try {
      return JACKSON.with(JSON.Feature.PRETTY_PRINT_OUTPUT, pretty).asString(value);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** Metadata that is read must equal the metadata that was built, whose integers are longs. */
  private static final class IntegersAsLongs extends JsonParserDelegate {
    IntegersAsLongs(JsonParser parser) {
      super(parser);
    }

    @Override
    public NumberType getNumberType() throws IOException {
      return isExpectedNumberIntToken() ? NumberType.LONG : super.getNumberType();
    }
  }
}
