package dev.glint.execution.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.jit.OutOfLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A dialect of JSON, which Jackson parses. It belongs to one thread. */
public final class JsonSyntax {
  /** The deepest nesting of arrays and objects; a deeper document is an error. */
  public static final int MAX_LEVELS = 500;

  /** {@link #MAX_LEVELS} as an error names it. */
  public static final String DEPTH_LIMIT = MAX_LEVELS + " levels of JSON";

  private final Map<JsonReadFeature, Boolean> features;
  private @Nullable JsonFactory factory;

  JsonSyntax(TextOptions options) {
    Options given = options.given();
    this.features =
        Map.of(
            JsonReadFeature.ALLOW_JAVA_COMMENTS, given.flag("allowComments", false),
            JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                given.flag("allowUnquotedFieldNames", false),
            JsonReadFeature.ALLOW_SINGLE_QUOTES, given.flag("allowSingleQuotes", true),
            JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
                given.flag("allowNumericLeadingZeros", false),
            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, given.flag("allowNonNumericNumbers", true),
            JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                given.flag("allowBackslashEscapingAnyCharacter", false),
            JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                given.flag("allowUnquotedControlChars", false));
  }

  /** Made when it is first needed, so that strict JSON loads little of Jackson. */
  private JsonFactory factory() {
    if (factory == null) {
      JsonFactoryBuilder builder = new JsonFactoryBuilder();
      features.forEach(builder::configure);
      factory =
          builder
              .disable(JsonFactory.Feature.CHARSET_DETECTION)
              .streamReadConstraints(new Limits())
              .build();
    }
    return factory;
  }

  /** Jackson's own error for deep nesting would pass for one of syntax, and so become NULL. */
  private static final class Limits extends StreamReadConstraints {
    private static final long serialVersionUID = 1;

    Limits() {
      super(
          MAX_LEVELS,
          DEFAULT_MAX_DOC_LEN,
          DEFAULT_MAX_NUM_LEN,
          Integer.MAX_VALUE,
          DEFAULT_MAX_NAME_LEN,
          DEFAULT_MAX_TOKEN_COUNT);
    }

    @Override
    public void validateNestingDepth(int depth) {
      if (depth > MAX_LEVELS) {
        throw GeneralErrors.limitExceeded("A document", DEPTH_LIMIT);
      }
    }
  }

  public static boolean isTooDeep(SqlError error) {
    return error.condition().equals("LIMIT_EXCEEDED")
        && String.valueOf(error.getMessage()).contains(DEPTH_LIMIT);
  }

  /** Puts the first value in UTF-8 bytes on a tape, or {@code all} values. */
  @OutOfLine
  void parse(byte[] bytes, int from, int to, boolean all, JsonTape tape) throws IOException {
    tape.clear();
    int open = JsonTape.NONE;
    int written = 0;
    try (JsonParser parser = factory().createParser(bytes, from, to - from)) {
      for (JsonToken token = parser.nextToken();
          token != null;
          token = all || open != JsonTape.NONE ? parser.nextToken() : null) {
        if (token.isStructStart()) {
          open =
              tape.open(tokenOf(token), (int) parser.currentLocation().getByteOffset() - 1, open);
        } else if (token.isStructEnd()) {
          open = tape.close(open, (int) parser.currentLocation().getByteOffset());
        } else {
          String string = parser.getText();
          byte[] text = string.getBytes(StandardCharsets.UTF_8);
          if (hasLoneSurrogate(string)) {
            tape.noteLoneSurrogate();
          }
          System.arraycopy(
              text, 0, tape.reserveText((long) written + text.length), written, text.length);
          tape.add(tokenOf(token), written, written + text.length);
          written += text.length;
        }
      }
    }
  }

  private static boolean hasLoneSurrogate(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))
          && Character.isBmpCodePoint(text.codePointAt(at++))) {
        return true;
      }
    }
    return false;
  }

  private static Token tokenOf(JsonToken token) {
    return switch (token) {
      case START_OBJECT -> Token.OBJECT;
      case START_ARRAY -> Token.ARRAY;
      case VALUE_NUMBER_INT -> Token.INTEGER;
      case VALUE_NUMBER_FLOAT -> Token.FRACTION;
      case VALUE_TRUE -> Token.TRUE;
      case VALUE_FALSE -> Token.FALSE;
      case VALUE_NULL -> Token.NULL;
      default -> Token.STRING;
    };
  }

  /** What is wrong, without the parser's account of the place. */
  public static String reason(IOException fault) {
    return String.valueOf(
        fault instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : fault.getMessage());
  }
}
