package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Takes URLs apart, and encodes text for them. */
public final class Urls extends Family {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  public Urls() {
    super("URLs");
    scalar(
            "parse_url",
            "The PROTOCOL, HOST, PATH, QUERY, REF, FILE, AUTHORITY or USERINFO of a URL; with QUERY and a key, that key's value. In ANSI mode a malformed URL is an error.")
        .parameters("url", "partToExtract", "key")
        .example("parse_url('https://example.com/a?x=1&y=2', 'QUERY', 'y')", "2")
        .resolvedBy(2, 3, call -> parse(call, call.semantics().ansi()));
    scalar("try_parse_url", "As `parse_url`, but NULL for a malformed URL.")
        .parameters("url", "partToExtract", "key")
        .example("try_parse_url('no url', 'HOST')", "NULL")
        .resolvedBy(2, 3, call -> parse(call, false));
    scalar("url_encode", "The string in `application/x-www-form-urlencoded`.")
        .parameters("str")
        .example("url_encode('a b/c')", "a+b%2Fc")
        .resolvedBy(
            1,
            1,
            TextArguments.ofStrings(
                StringType,
                TextRow.loopWith(
                    arena -> {
                      ValidText text = new ValidText(arena);
                      return row -> encode(text.of(row, 0), row.text());
                    })));
    scalar("url_decode", "The inverse of `url_encode`.")
        .parameters("str")
        .example("url_decode('a+b%2Fc')", "a b/c")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(StringType, TextArguments.text(call, 0))
                    .bound(TextRow.loop(row -> decode(row, true))));
    scalar("try_url_decode", "As `url_decode`, but NULL for malformed text.")
        .parameters("str")
        .example("try_url_decode('100%')", "NULL")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(StringType, TextArguments.text(call, 0))
                    .mayBeNull()
                    .infallible()
                    .bound(TextRow.loop(row -> decode(row, false))));
  }

  private static void encode(ValidText text, BytesVector out) {
    for (int at = 0; at < text.length(); at++) {
      byte next = Memory.getByte(text.address() + at);
      if (next == ' '
          || (next > 0 && (Character.isLetterOrDigit(next) || ".-*_".indexOf(next) >= 0))) {
        out.write(next == ' ' ? (byte) '+' : next);
      } else {
        out.write((byte) '%');
        out.write((byte) HEX.toHighHexDigit(next));
        out.write((byte) HEX.toLowHexDigit(next));
      }
    }
    out.endValue();
  }

  /** Leaves to Java's decoder any text in which an escape or a character is malformed. */
  private static void decode(TextRow row, boolean strict) {
    long address = row.address(0);
    int length = row.length(0);
    long to = row.text().room(length);
    int written = 0;
    int at = 0;
    for (; at < length; at++) {
      int next = Memory.getByte(address + at);
      if (next == '%') {
        int high = at + 2 < length ? Character.digit(Memory.getByte(address + at + 1), 16) : -1;
        int low = Character.digit(Memory.getByte(address + at + 2), 16);
        if (high < 0 || low < 0) {
          break;
        }
        Memory.putByte(to + written++, (byte) (high << 4 | low));
        at += 2;
      } else {
        Memory.putByte(to + written++, (byte) (next == '+' ? ' ' : next));
      }
    }
    if (at == length && Utf8.isValid(address, length) && Utf8.isValid(to, written)) {
      row.text().wrote(written);
      row.text().endValue();
    } else {
      row.text().append(decode(row.string(0), strict));
    }
  }

  private static @Nullable String decode(String text, boolean strict) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      if (strict) {
        throw TextErrors.undecodableUrl(text).causedBy(e);
      }
      return null;
    }
  }

  private static Expression parse(Invocation call, boolean strict) {
    return call.returning(StringType, TextArguments.texts(call, 0))
        .mayBeNull()
        .canFail(strict)
        .bound(
            TextRow.loopWith(
                arena -> {
                  ArgumentCache<String> parts = new ArgumentCache<>(arena, part -> part);
                  return row -> row.text().append(extract(row, parts.of(row, 1), strict));
                }));
  }

  private static @Nullable String extract(TextRow row, String part, boolean strict) {
    if (row.count() > 2 && !part.equals("QUERY")) {
      return null;
    }
    try {
      String text = UrlParts.part(row.string(0), part);
      return text == null || row.count() == 2 ? text : UrlParts.parameter(text, row.string(2));
    } catch (URISyntaxException e) {
      if (strict) {
        throw TextErrors.invalidUrl(row.string(0)).causedBy(e);
      }
      return null;
    }
  }
}
