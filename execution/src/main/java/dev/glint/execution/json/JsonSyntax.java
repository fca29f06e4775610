package dev.glint.execution.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.text.TextOptions;
import java.io.IOException;
import java.io.StringWriter;

/** Makes the parsers for a dialect of JSON. */
public final class JsonSyntax {
  /** The deepest nesting of arrays and objects; a deeper document is an error. */
  public static final int MAX_LEVELS = 500;

  /** {@link #MAX_LEVELS} as an error names it. */
  public static final String DEPTH_LIMIT = MAX_LEVELS + " levels of JSON";

  private final JsonFactory factory;

  public JsonSyntax(TextOptions options) {
    this.factory =
        new JsonFactoryBuilder()
            .configure(
                JsonReadFeature.ALLOW_JAVA_COMMENTS, options.given().flag("allowComments", false))
            .configure(
                JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                options.given().flag("allowUnquotedFieldNames", false))
            .configure(
                JsonReadFeature.ALLOW_SINGLE_QUOTES,
                options.given().flag("allowSingleQuotes", true))
            .configure(
                JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
                options.given().flag("allowNumericLeadingZeros", false))
            .configure(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                options.given().flag("allowNonNumericNumbers", true))
            .configure(
                JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                options.given().flag("allowBackslashEscapingAnyCharacter", false))
            .configure(
                JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                options.given().flag("allowUnquotedControlChars", false))
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .streamReadConstraints(new Limits())
            .build();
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

  /** A parser of UTF-8 bytes, whose offsets count from {@code from}. */
  public JsonParser open(byte[] bytes, int from, int to) throws IOException {
    return factory.createParser(bytes, from, to - from);
  }

  /** Consumes the value at the parser, and gives it without white space. */
  public String compact(JsonParser parser) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = factory.createGenerator(text)) {
      generator.copyCurrentStructure(parser);
    }
    return text.toString();
  }

  /** What is wrong, without the parser's account of the place. */
  public static String reason(IOException fault) {
    return String.valueOf(
        fault instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : fault.getMessage());
  }
}
