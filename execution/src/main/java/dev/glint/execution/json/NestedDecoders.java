package dev.glint.execution.json;

import dev.glint.execution.json.JsonDecoder.Fit;
import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The decoders of structs, arrays and maps. A field that does not fit is NULL in its struct, but an
 * element that does not fit spoils its whole array or map.
 */
final class NestedDecoders {
  private NestedDecoders() {}

  static JsonDecoder of(DataType type, ScalarDecoders scalars) {
    return type instanceof StructType struct ? new Structs(struct, scalars) : part(type, scalars);
  }

  private static JsonDecoder part(DataType type, ScalarDecoders scalars) {
    return scalars.lenient(type, exact(type, scalars));
  }

  private static JsonDecoder exact(DataType type, ScalarDecoders scalars) {
    if (type instanceof StructType struct) {
      return new Structs(struct, scalars);
    } else if (type instanceof ArrayType array) {
      JsonDecoder element = part(array.elementType(), scalars);
      return (tape, value, out) ->
          tape.is(value, Token.ARRAY) ? array(tape, value, element, (ListVector) out) : Fit.NONE;
    } else if (type instanceof MapType map) {
      return new Entries(part(map.valueType(), scalars));
    }
    return scalars.of(type);
  }

  private static Fit worse(Fit a, Fit b) {
    return a.ordinal() > b.ordinal() ? a : b;
  }

  private static Fit array(JsonTape tape, int array, JsonDecoder element, ListVector out) {
    Fit fit = Fit.WHOLE;
    for (int at = JsonTape.firstChild(array); at < tape.next(array); at = tape.next(at)) {
      fit = worse(fit, element.read(tape, at, out.elements()));
    }
    return end(fit, out);
  }

  private static Fit end(Fit fit, ListVector out) {
    if (fit == Fit.NONE) {
      out.truncate(out.size());
    } else {
      out.endValue();
    }
    return fit;
  }

  private static final class Entries implements JsonDecoder {
    private static final int MAX_REMEMBERED_KEYS = 1 << 10;

    private final JsonDecoder values;
    private MemberNames keys = new MemberNames();

    /** For each key, the count of {@link #objects} when it was last seen. */
    private long[] lastSeen = new long[16];

    private long objects;

    Entries(JsonDecoder values) {
      this.values = values;
    }

    @Override
    public Fit decode(JsonTape tape, int object, FlatVector out) {
      if (!tape.is(object, Token.OBJECT)) {
        return Fit.NONE;
      }
      ListVector maps = (ListVector) out;
      StructVector entries = (StructVector) maps.elements();
      keys = keys.size() > MAX_REMEMBERED_KEYS ? new MemberNames() : keys;
      objects++;
      Fit fit = Fit.WHOLE;
      boolean repeats = false;
      for (int name = JsonTape.firstChild(object);
          name < tape.next(object);
          name = tape.nextMember(name)) {
        int key = keys.add(tape, name);
        lastSeen = key < lastSeen.length ? lastSeen : Arrays.copyOf(lastSeen, 2 * key);
        repeats |= lastSeen[key] == objects;
        lastSeen[key] = objects;
        ((BytesVector) entries.field(0))
            .appendBytes(tape.text(), tape.from(name), tape.length(name));
        fit = worse(fit, values.read(tape, JsonTape.valueOf(name), entries.field(1)));
        entries.endValues(1);
      }
      if (repeats) {
        keepLastValues(entries, maps.start(maps.size()));
      }
      return end(fit, maps);
    }

    private static void keepLastValues(StructVector entries, int first) {
      Map<String, @Nullable Object> distinct = new LinkedHashMap<>();
      for (int i = first; i < entries.size(); i++) {
        distinct.put(entries.field(0).getString(i), entries.field(1).get(i));
      }
      entries.truncate(first);
      distinct.forEach((key, value) -> entries.append(Arrays.asList(key, value)));
    }
  }

  private static final class Structs implements JsonDecoder {
    private final MemberNames names = new MemberNames();
    private final JsonDecoder[] fields;

    /** The field of each name; the last, if several have it. */
    private final int[] positions;

    Structs(StructType type, ScalarDecoders scalars) {
      this.fields = new JsonDecoder[type.size()];
      this.positions = new int[fields.length];
      for (int i = 0; i < fields.length; i++) {
        fields[i] = part(type.apply(i).dataType(), scalars);
        positions[names.add(type.apply(i).name())] = i;
      }
    }

    @Override
    @OutOfLine
    public Fit decode(JsonTape tape, int object, FlatVector out) {
      if (!tape.is(object, Token.OBJECT)) {
        return Fit.NONE;
      }
      StructVector structs = (StructVector) out;
      int row = structs.size();
      int missing = fields.length;
      int number = -1;
      Fit fit = Fit.WHOLE;
      for (int name = JsonTape.firstChild(object);
          name < tape.next(object);
          name = tape.nextMember(name)) {
        number = names.find(tape, name, number + 1);
        if (number >= 0) {
          int index = positions[number];
          FlatVector field = structs.field(index);
          if (field.size() > row) {
            field.truncate(row);
          } else {
            missing--;
          }
          fit =
              fields[index].read(tape, JsonTape.valueOf(name), field) == Fit.WHOLE ? fit : Fit.PART;
        }
      }
      for (int i = 0; missing > 0; i++) {
        if (structs.field(i).size() == row) {
          structs.field(i).appendNull();
          missing--;
        }
      }
      structs.endValues(1);
      return fit;
    }
  }
}
