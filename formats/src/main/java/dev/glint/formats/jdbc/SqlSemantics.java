package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.RemoteDatabase.Product;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.types.Kind;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * What a database may be trusted to compute, and what it tells about its tables. This base class is
 * for one of which nothing is known: it gets only conditions that Glint checks again.
 */
class SqlSemantics implements Serializable {
  private static final long serialVersionUID = 1;

  /** Some databases refuse a NUL, and the replacement character stands for any damaged text. */
  static boolean isSendable(String text) {
    return text.codePoints()
        .noneMatch(c -> c == 0 || c == 0xFFFD || Character.getType(c) == Character.SURROGATE);
  }

  Product product() {
    return Product.OTHER;
  }

  /** As {@link RemoteDatabase#hashesJoins}. */
  boolean hashesJoins() {
    return false;
  }

  /** The form of a column that is read as its own type, or null if it has none. */
  @Nullable ExactForm exactForm(DeclaredColumn column, RemoteType type) {
    return null;
  }

  /** The form of a computed value of a type, or null if the database computes none. */
  @Nullable ExactForm computedForm(Kind kind) {
    return null;
  }

  /** Whether the exact form of text is its bytes in UTF-8. */
  boolean comparesTextAsBytes() {
    return false;
  }

  /** Text in its exact form, or null if it cannot be sent. */
  @Nullable RemoteSql textLiteral(String text) {
    return comparesTextAsBytes()
        ? RemoteSql.of("X'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'")
        : RemoteSql.of("?", text);
  }

  /**
   * The template of a condition that holds at least where a column reads as some text, or null.
   * Databases differ on whether a CHAR is compared with its padding or without.
   */
  @Nullable RemoteSql hasText(RemoteType type, String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return type.code() == Types.CHAR && end < text.length()
        ? RemoteSql.of("%s IN (?, ?)", text, text.substring(0, end))
        : RemoteSql.of("%s = ?", text);
  }

  /** The template of a range, widened to the values that are read as within it but sort outside. */
  RemoteSql withOutliers(RemoteType type, RemoteSql range) {
    return range;
  }

  /** A condition for the values of a loosely typed column that its exact form does not suit. */
  RemoteSql misfits(RemoteColumn column) {
    return RemoteSql.NONE;
  }

  /** What the database knows of the connection's relation, without reading all of it. */
  TableStatistics statistics(RemoteConnection connection) throws SQLException {
    return TableStatistics.UNKNOWN;
  }

  /** Integers and decimals that are read without rounding need no rewriting anywhere. */
  static @Nullable ExactForm ofNumber(RemoteType type) {
    return Kind.of(type.type()).isNumeric() && type.pushdown().comparisons()
        ? ExactForm.BARE
        : null;
  }
}
