package dev.glint.functions.string;

import dev.glint.error.GeneralErrors;
import dev.glint.error.TextErrors;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A format of {@code format_string}, whose values are the row's later arguments. It writes {@code
 * %s}, {@code %d} and {@code %f} itself, and leaves any other row to {@link java.util.Formatter}.
 */
final class FormatTemplate {
  private static final Pattern HUGE_WIDTH = Pattern.compile("%[-#+ 0,(<$0-9.]*?[1-9][0-9]{8}");
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<text>[^%]+)|%(?<percent>%)|%(?:(?<index>[1-9])\\$)?(?<comma>,)?(?:(?<pad>[-0])?(?<width>[1-9][0-9]{0,3}))?(?:\\.(?<decimals>[0-9]{1,2})(?=f))?(?<letter>[sdf])");
  private static final int DEFAULT_DECIMALS = 6;

  /** Writes a part of the result, or returns false. */
  private interface Piece {
    boolean write(TextRow row);
  }

  private final String format;
  private final List<Piece> pieces = new ArrayList<>();
  private final FixedPointText number = new FixedPointText();

  FormatTemplate(String format, List<DataType> argumentTypes) {
    if (HUGE_WIDTH.matcher(new CancellableText(format)).find()) {
      throw GeneralErrors.limitExceeded("A width in the format of `format_string`", "8 digits");
    }
    this.format = format;
    Matcher piece = PIECE.matcher(format);
    int next = 1;
    for (int at = 0; at < format.length(); at = piece.end()) {
      if (!piece.region(at, format.length()).lookingAt()) {
        pieces.add(0, row -> false);
        break;
      }
      if (piece.group("letter") == null) {
        byte[] text =
            Objects.requireNonNullElse(piece.group("text"), "%").getBytes(StandardCharsets.UTF_8);
        pieces.add(
            row -> {
              row.text().write(text, 0, text.length);
              return true;
            });
      } else {
        int argument =
            piece.group("index") == null ? next++ : Integer.parseInt(piece.group("index"));
        pieces.add(
            argument < argumentTypes.size()
                ? value(piece, argument, Kind.of(argumentTypes.get(argument)))
                : row -> false);
      }
    }
  }

  private Piece value(Matcher spec, int argument, Kind kind) {
    char letter = spec.group("letter").charAt(0);
    char pad = Objects.requireNonNullElse(spec.group("pad"), " ").charAt(0);
    boolean grouped = spec.group("comma") != null;
    int width = integer(spec.group("width"), 0);
    int decimals = letter == 'f' ? integer(spec.group("decimals"), DEFAULT_DECIMALS) : 0;
    if (letter == 's' && (grouped || pad == '0')) {
      return row -> false;
    } else if (letter == 's' && kind == Kind.STRING) {
      return row -> !row.isNull(argument) && writeString(row, argument, pad, width);
    }
    boolean fits = letter == 'f' ? kind.isNumeric() && !kind.isIntegral() : kind.isIntegral();
    return row -> {
      if (!fits
          || row.isNull(argument)
          || !number.set(
              (FixedVector) row.base(argument),
              row.index(argument),
              decimals,
              RoundingMode.HALF_UP)) {
        return false;
      }
      int missing = Math.max(0, width - number.width(grouped));
      writeSpaces(pad == ' ' ? missing : 0, row.text());
      number.write(pad == '0' ? missing : 0, grouped, row.text());
      writeSpaces(pad == '-' ? missing : 0, row.text());
      return true;
    };
  }

  private static int integer(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  /** A width counts UTF-16 units, which are bytes only in ASCII. */
  private static boolean writeString(TextRow row, int argument, char pad, int width) {
    int length = row.length(argument);
    writeSpaces(pad == ' ' ? width - length : 0, row.text());
    row.write(argument);
    writeSpaces(pad == '-' ? width - length : 0, row.text());
    return width == 0
        ? Utf8.isValid(row.address(argument), length)
        : Utf8.isAscii(row.address(argument), length);
  }

  private static void writeSpaces(int count, BytesVector out) {
    for (int i = 0; i < count; i++) {
      out.write((byte) ' ');
    }
  }

  void apply(TextRow row) {
    int start = row.text().dataLength();
    for (int i = 0; i < pieces.size(); i++) {
      if (!pieces.get(i).write(row)) {
        row.text().rewind(start);
        row.give(formatBoxed(row));
        return;
      }
    }
    row.text().endValue();
  }

  @OutOfLine
  private String formatBoxed(TextRow row) {
    @Nullable Object[] values = new Object[row.count() - 1];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.base(i + 1).get(row.index(i + 1));
    }
    try {
      return String.format(Locale.US, format, values);
    } catch (IllegalFormatException e) {
      throw TextErrors.invalidParameter(
              "PATTERN",
              "format_string",
              "cannot apply '" + format + "' to its values: " + e.getMessage() + ".")
          .causedBy(e);
    }
  }
}
