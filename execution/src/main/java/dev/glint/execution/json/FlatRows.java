package dev.glint.execution.json;

import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import java.util.HashMap;
import java.util.Map;

/** Appends {@link FlatObjects} to a vector of structs, where each value is of its field's kind. */
final class FlatRows {
  private static final int UNWANTED = -1;

  private final FlatObjects objects = new FlatObjects();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Kind[] kinds;
  private final TimeFormats times;

  FlatRows(StructType type, TextOptions options) {
    this.kinds = new Kind[type.size()];
    this.times = TimeFormats.forReading(options);
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = Kind.of(type.apply(i).dataType());
      positions.put(type.apply(i).name(), i);
    }
  }

  /** Appends a row; or returns false, and may have left part of one. */
  boolean read(byte[] bytes, int from, int to, StructVector out) {
    if (!objects.split(bytes, from, to)) {
      return false;
    }
    int filled = 0;
    for (int i = 0; i < objects.size(); i++) {
      FlatObjects.Member member = objects.member(i);
      if (member.note == 0) {
        Integer position = positions.get(member.name());
        member.note = position == null ? UNWANTED : position + 1;
      }
      if (member.note != UNWANTED && member.token() != FlatObjects.Token.NULL) {
        if (!append(bytes, member, kinds[member.note - 1], out.field(member.note - 1))) {
          return false;
        }
        filled++;
      }
    }
    for (int i = 0; filled < kinds.length && i < kinds.length; i++) {
      if (out.field(i).size() == out.size()) {
        out.field(i).appendNull();
      }
    }
    out.endValues(1);
    return true;
  }

  private boolean append(byte[] bytes, FlatObjects.Member value, Kind kind, FlatVector out) {
    FlatObjects.Token token = value.token();
    if (kind == Kind.STRING
        && (token == FlatObjects.Token.STRING || token == FlatObjects.Token.EMPTY_STRING)) {
      ((BytesVector) out).appendBytes(bytes, value.from(), value.to() - value.from());
      return true;
    }
    boolean number = token == FlatObjects.Token.INTEGER || token == FlatObjects.Token.FRACTION;
    if (kind == Kind.DOUBLE && number) {
      ((FixedVector) out).appendDouble(NumberText.parseDouble(bytes, value.from(), value.to()));
      return true;
    }
    long stored = NumberText.INVALID;
    if ((kind == Kind.LONG || kind == Kind.INT) && token == FlatObjects.Token.INTEGER) {
      long integer = NumberText.parseLong(bytes, value.from(), value.to());
      stored = kind == Kind.LONG || integer == (int) integer ? integer : stored;
    } else if (kind == Kind.BOOLEAN && token == FlatObjects.Token.BOOLEAN) {
      stored = bytes[value.from()] == 't' ? 1 : 0;
    } else if (kind.isDatetime() && token == FlatObjects.Token.STRING) {
      long time = times.parse(kind, bytes, value.from(), value.to());
      stored = time == TimeFormats.INVALID ? stored : time;
    } else if (number && out.type() instanceof DecimalType type && type.precision() <= 18) {
      stored =
          NumberText.parseDecimal(bytes, value.from(), value.to(), type.precision(), type.scale());
    }
    if (stored != NumberText.INVALID) {
      ((FixedVector) out).appendInteger(stored);
    }
    return stored != NumberText.INVALID;
  }
}
