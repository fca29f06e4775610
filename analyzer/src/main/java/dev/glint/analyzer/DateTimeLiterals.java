package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.TextClock;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.nio.charset.StandardCharsets;

/** Gives {@code DATE '...'} and {@code TIMESTAMP '...'} their values, in the session's zone. */
final class DateTimeLiterals {
  private DateTimeLiterals() {}

  static Literal resolve(Expr.DateTimeLiteral literal, Semantics semantics) {
    String text = literal.text();
    Zone zone = Zone.of(semantics.zone());
    boolean isSpecial = DateTimeText.parseSpecial(text, zone, 0) != DateTimeText.INVALID;
    long special = isSpecial ? DateTimeText.parseSpecial(text, zone, TextClock.nowMicros()) : 0;
    boolean epoch = text.trim().equalsIgnoreCase("epoch");
    DataType type = type(literal, semantics);
    long value =
        switch (Kind.of(type)) {
          case DATE -> epoch ? 0 : isSpecial ? zone.toDate(special) : DateTimeText.parseDate(text);
          case TIME -> TimesOfDay.parse(text);
          case TIMESTAMP -> isSpecial ? special : DateTimeText.parseTimestamp(text, zone);
          case TIMESTAMP_NTZ ->
              epoch
                  ? 0
                  : isSpecial ? zone.toWallClock(special) : DateTimeText.parseTimestampNtz(text);
          default -> throw Kind.of(type).unexpected();
        };
    if (value == DateTimeText.INVALID) {
      throw QueryErrors.invalidTypedLiteral(literal.keyword().name(), text);
    }
    return Kind.of(type) == Kind.DATE ? new Literal((int) value, type) : new Literal(value, type);
  }

  private static DataType type(Expr.DateTimeLiteral literal, Semantics semantics) {
    return switch (literal.keyword()) {
      case DATE -> DataTypes.DateType;
      case TIME -> TimesOfDay.literalType(literal.text());
      case TIMESTAMP_LTZ -> DataTypes.TimestampType;
      case TIMESTAMP_NTZ -> DataTypes.TimestampNTZType;
      case TIMESTAMP -> {
        byte[] text = literal.text().getBytes(StandardCharsets.UTF_8);
        boolean wallClock = semantics.prefersWallClock();
        yield wallClock && !DateTimeText.hasZone(text, 0, text.length)
            ? DataTypes.TimestampNTZType
            : DataTypes.TimestampType;
      }
    };
  }
}
