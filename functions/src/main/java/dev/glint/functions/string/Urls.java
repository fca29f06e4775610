package dev.glint.functions.string;

import static dev.glint.functions.declare.SqlType.STRING;
import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** Takes URLs apart, and encodes text for them. */
public final class Urls extends Family {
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
        .infallible()
        .of(STRING, STRING, text -> URLEncoder.encode(text, UTF_8));
    scalar("url_decode", "The inverse of `url_encode`.")
        .parameters("str")
        .example("url_decode('a+b%2Fc')", "a b/c")
        .of(STRING, STRING, text -> decode(text, true));
    scalar("try_url_decode", "As `url_decode`, but NULL for malformed text.")
        .parameters("str")
        .example("try_url_decode('100%')", "NULL")
        .mayBeNull()
        .infallible()
        .of(STRING, STRING, text -> decode(text, false));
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
        .bound(TextRow.loop(row -> row.text().append(extract(row, strict))));
  }

  private static @Nullable String extract(TextRow row, boolean strict) {
    String part = row.string(1);
    if (row.count() > 2 && !part.equals("QUERY")) {
      return null;
    }
    try {
      String text = part(new URI(row.string(0)), part);
      return text == null || row.count() == 2 ? text : parameter(text, row.string(2));
    } catch (URISyntaxException e) {
      if (strict) {
        throw TextErrors.invalidUrl(row.string(0)).causedBy(e);
      }
      return null;
    }
  }

  private static @Nullable String part(URI url, String part) {
    return switch (part) {
      case "PROTOCOL" -> url.getScheme();
      case "HOST" -> url.getHost();
      case "PATH" -> url.getRawPath();
      case "QUERY" -> url.getRawQuery();
      case "REF" -> url.getRawFragment();
      case "FILE" ->
          url.getRawQuery() == null ? url.getRawPath() : url.getRawPath() + "?" + url.getRawQuery();
      case "AUTHORITY" -> url.getRawAuthority();
      case "USERINFO" -> url.getRawUserInfo();
      default -> null;
    };
  }

  private static @Nullable String parameter(String query, String key) {
    for (String pair : query.split("&", -1)) {
      if (pair.startsWith(key + "=")) {
        return pair.substring(key.length() + 1);
      }
    }
    return null;
  }
}
