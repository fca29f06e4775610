package dev.glint.functions.string;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.functions.declare.SqlType.BINARY;
import static dev.glint.functions.declare.SqlType.STRING;
import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.CallErrors;
import dev.glint.error.TextErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.HexDigits;
import dev.glint.sql.types.DataType;
import dev.glint.types.TypeCoercion;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Converts between strings and bytes. */
public final class Encodings extends Family {
  private static final Set<String> CHARSETS =
      Set.of("US-ASCII", "ISO-8859-1", "UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32");

  public Encodings() {
    super("Binary values and encodings");
    declareCharsets();
    declareBases();
    declareValidation();
  }

  private void declareCharsets() {
    scalar(
            "encode",
            "The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.")
        .parameters("str", "charset")
        .example("hex(encode('é', 'UTF-16BE'))", "00E9")
        .resolvedBy(
            2,
            2,
            call ->
                recode(
                    call,
                    StringType,
                    BinaryType,
                    row -> row.text().appendBytes(encode(row.string(0), row.string(1)))));
    scalar(
            "decode",
            "Given two arguments, the inverse of `encode`. Given more, the result that follows the first search value equal to the first argument, or else the last argument if it has no partner.")
        .parameters("expr", "charsetOrSearch", "result")
        .example("decode(X'00E9', 'UTF-16BE')", "é")
        .example("decode(2, 1, 'one', 2, 'two', 'many')", "two")
        .resolvedBy(
            2,
            ANY,
            call ->
                call.count() > 2
                    ? choose(call)
                    : recode(
                        call,
                        BinaryType,
                        StringType,
                        row -> row.give(decode(row.bytes(0), row.string(1)))));
  }

  private void declareBases() {
    scalar("base64", "The bytes in Base64, in lines of 76 characters.")
        .parameters("bin")
        .example("base64('glint')", "Z2xpbnQ=")
        .resolvedBy(
            1,
            1,
            call -> {
              boolean lines = call.semantics().flag("spark.sql.chunkBase64String.enabled", true);
              return call.returning(StringType, call.argument(0, BinaryType))
                  .infallible()
                  .bound(
                      TextRow.loop(
                          row ->
                              row.text()
                                  .appendBytes(
                                      (lines ? Base64.getMimeEncoder() : Base64.getEncoder())
                                          .encode(row.bytes(0)))));
            });
    scalar("unbase64", "The bytes of Base64 text, in which other characters are skipped.")
        .parameters("str")
        .example("string(unbase64('Z2xpbnQ='))", "glint")
        .of(
            STRING,
            BINARY,
            text -> {
              try {
                return Base64.getMimeDecoder().decode(text);
              } catch (IllegalArgumentException e) {
                throw TextErrors.invalidEncodedInput(text, "base64").causedBy(e);
              }
            });
    scalar("to_base32", "The bytes in Base32.")
        .parameters("bin")
        .example("to_base32('glint')", "M5WGS3TU")
        .infallible()
        .of(BINARY, STRING, BaseEncodings::toBase32);
    scalar("from_base32", "The bytes of Base32 text, in which other characters are skipped.")
        .parameters("str")
        .example("string(from_base32('M5WGS3TU'))", "glint")
        .infallible()
        .of(STRING, BINARY, BaseEncodings::fromBase32);
    scalar(
            "to_binary",
            "The bytes that a string spells in `hex`, which is the default, `base64` or `utf-8`.")
        .parameters("str", "fmt")
        .example("string(to_binary('6869'))", "hi")
        .resolvedBy(1, 2, call -> toBinary(call, true));
    scalar("try_to_binary", "As `to_binary`, but NULL instead of an error.")
        .parameters("str", "fmt")
        .example("try_to_binary('xyz', 'hex')", "NULL")
        .resolvedBy(1, 2, call -> toBinary(call, false));
  }

  private void declareValidation() {
    scalar("is_valid_utf8", "Whether the bytes are valid UTF-8.")
        .parameters("str")
        .example("is_valid_utf8(X'FF')", "false")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(BooleanType, TextArguments.text(call, 0))
                    .infallible()
                    .bound(TextRow.loop(row -> row.give(isValid(row)))));
    scalar("make_valid_utf8", "The string with U+FFFD in place of each invalid sequence.")
        .parameters("str")
        .example("hex(make_valid_utf8(X'41FF'))", "41EFBFBD")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(StringType, TextArguments.text(call, 0))
                    .infallible()
                    .bound(TextRow.loop(row -> row.give(repair(row.bytes(0))))));
    scalar("validate_utf8", "The string if it is valid UTF-8, or else an error.")
        .parameters("str")
        .example("validate_utf8(X'41')", "A")
        .resolvedBy(1, 1, call -> validate(call, true));
    scalar("try_validate_utf8", "The string if it is valid UTF-8, or else NULL.")
        .parameters("str")
        .example("try_validate_utf8(X'FF')", "NULL")
        .resolvedBy(1, 1, call -> validate(call, false));
  }

  /** Valid text is its own UTF-8, and is passed on as it is. */
  private static Expression recode(
      Invocation call, DataType from, DataType to, TextRow.Body general) {
    Expression charset = Constants.fold(call.argument(1, StringType));
    boolean utf8 =
        charset instanceof Literal name && "UTF-8".equalsIgnoreCase(String.valueOf(name.value()));
    return call.returning(to, call.argument(0, from), charset)
        .bound(
            TextRow.loop(
                row -> {
                  if (utf8 && isValid(row)) {
                    row.givePart(0, row.length(0));
                  } else {
                    general.apply(row);
                  }
                }));
  }

  private static Charset charset(String name, String function) {
    if (!CHARSETS.contains(name.toUpperCase(Locale.ROOT))) {
      throw TextErrors.invalidParameter(
          "CHARSET",
          function,
          "knows " + String.join(", ", new TreeSet<>(CHARSETS)) + ", but not '" + name + "'.");
    }
    return Charset.forName(name);
  }

  private static byte[] encode(String text, String charset) {
    try {
      ByteBuffer bytes = charset(charset, "encode").newEncoder().encode(CharBuffer.wrap(text));
      byte[] result = new byte[bytes.remaining()];
      bytes.get(result);
      return result;
    } catch (CharacterCodingException e) {
      throw TextErrors.malformedCoding("encode", charset).causedBy(e);
    }
  }

  private static String decode(byte[] bytes, String charset) {
    try {
      return charset(charset, "decode").newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw TextErrors.malformedCoding("decode", charset).causedBy(e);
    }
  }

  private static Expression choose(Invocation call) {
    List<Expression> conditions = new ArrayList<>();
    List<Expression> results = new ArrayList<>();
    for (int i = 1; i + 1 < call.count(); i += 2) {
      conditions.add(call.invoke("<=>", call.argument(0), call.argument(i)));
      results.add(call.argument(i + 1));
    }
    Expression otherwise =
        call.count() % 2 == 0 ? call.argument(call.count() - 1) : Literal.ofNull(StringType);
    List<DataType> types = new ArrayList<>(Expression.types(results));
    types.add(otherwise.type());
    DataType type = TypeCoercion.common(types, call.semantics().ansi());
    if (type == null) {
      throw CallErrors.mismatch("DATA_DIFF_TYPES", "The results of `decode` must have one type.");
    }
    return new Case(
        conditions,
        results.stream().map(result -> call.cast(result, type)).toList(),
        call.cast(otherwise, type));
  }

  private static Expression toBinary(Invocation call, boolean strict) {
    Expression text = call.argument(0, StringType);
    Object given = call.count() > 1 ? call.constant(1, StringType) : "hex";
    String format = String.valueOf(given).toLowerCase(Locale.ROOT);
    if (!Set.of("hex", "base64", "utf-8", "utf8").contains(format)) {
      if (given == null || !strict) {
        return Literal.ofNull(BinaryType);
      }
      throw CallErrors.mismatch(
          "INVALID_ARG_VALUE",
          "The format of `to_binary` must be 'hex', 'base64' or 'utf-8', not '" + given + "'.");
    }
    return call.returning(BinaryType, text, Literal.of(format))
        .mayBeNull()
        .canFail(strict)
        .bound(
            TextRow.loop(
                row -> {
                  if (giveSpelledBytes(row, format)) {
                    return;
                  }
                  if (strict) {
                    throw TextErrors.invalidEncodedInput(row.string(0), format);
                  }
                  row.giveNull();
                }));
  }

  /** Gives nothing, and returns false, for bad text. */
  private static boolean giveSpelledBytes(TextRow row, String format) {
    if (format.equals("hex")) {
      return HexDigits.appendParsed(row.address(0), row.length(0), row.text());
    }
    byte[] bytes =
        format.equals("base64")
            ? BaseEncodings.fromBase64(row.string(0))
            : row.string(0).getBytes(UTF_8);
    if (bytes != null) {
      row.text().appendBytes(bytes);
    }
    return bytes != null;
  }

  private static boolean isValid(TextRow row) {
    return Utf8.isValid(row.address(0), row.length(0));
  }

  /** Java takes an encoded surrogate for one fault; by Unicode's rule each of its bytes is one. */
  private static String repair(byte[] bytes) {
    for (int i = 0; i + 1 < bytes.length; i++) {
      if (bytes[i] == (byte) 0xED && (bytes[i + 1] & 0xE0) == 0xA0) {
        bytes[i] = (byte) 0xFF;
      }
    }
    return new String(bytes, UTF_8);
  }

  private static Expression validate(Invocation call, boolean strict) {
    CallBuilder builder = call.returning(StringType, TextArguments.text(call, 0));
    return (strict ? builder : builder.mayBeNull().infallible())
        .bound(
            TextRow.loop(
                row -> {
                  if (isValid(row)) {
                    row.givePart(0, row.length(0));
                  } else if (strict) {
                    throw TextErrors.invalidUtf8(
                        HexFormat.of().withUpperCase().formatHex(row.bytes(0)));
                  } else {
                    row.giveNull();
                  }
                }));
  }
}
