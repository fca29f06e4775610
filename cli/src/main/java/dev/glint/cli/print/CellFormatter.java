package dev.glint.cli.print;

import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.Batch;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.time.ZoneId;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** The values of a result as text, and the room that text takes on a terminal. */
record CellFormatter(StructType schema, ZoneId zone) {

  int count() {
    return schema.size();
  }

  boolean isNumeric(int column) {
    return Kind.of(schema.apply(column).dataType()).isNumeric();
  }

  boolean isText(int column) {
    return Kind.of(schema.apply(column).dataType()) == Kind.STRING;
  }

  /** A value as {@code show()} spells it, but with numbers written out; or null for NULL. */
  @Nullable String text(Batch batch, int column, int row) {
    Object value = batch.column(column).get(row);
    return value == null || value instanceof String
        ? (String) value
        : ValueText.report(value, schema.apply(column).dataType(), zone);
  }

  static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      width += width(text.codePointAt(i));
    }
    return width;
  }

  /** The longest start of the text that takes at most so many cells. */
  static String cut(String text, int cells) {
    int end = 0;
    for (int left = cells; end < text.length() && (left -= width(text.codePointAt(end))) >= 0; ) {
      end += Character.charCount(text.codePointAt(end));
    }
    return text.substring(0, end);
  }

  private static int width(int character) {
    // Latin text does not load JLine's tables.
    return character < 0x300 ? 1 : WCWidth.wcwidth(character);
  }
}
