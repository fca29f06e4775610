package dev.glint.execution.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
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
      return (parser, token, out) ->
          token == JsonToken.START_ARRAY
              ? array(parser, element, (ListVector) out)
              : JsonDecoder.Fit.NONE;
    } else if (type instanceof MapType map) {
      JsonDecoder value = part(map.valueType(), scalars);
      Set<String> keys = new HashSet<>();
      return (parser, token, out) ->
          token == JsonToken.START_OBJECT
              ? map(parser, value, keys, (ListVector) out)
              : JsonDecoder.Fit.NONE;
    }
    return scalars.of(type);
  }

  private static JsonDecoder.Fit worse(JsonDecoder.Fit a, JsonDecoder.Fit b) {
    return a.compareTo(b) > 0 ? a : b;
  }

  private static JsonDecoder.Fit array(JsonParser parser, JsonDecoder element, ListVector out)
      throws IOException {
    JsonDecoder.Fit fit = JsonDecoder.Fit.WHOLE;
    for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
      fit = worse(fit, element.read(parser, token, out.elements()));
    }
    return end(fit, out);
  }

  private static JsonDecoder.Fit map(
      JsonParser parser, JsonDecoder value, Set<String> keys, ListVector out) throws IOException {
    StructVector entries = (StructVector) out.elements();
    JsonDecoder.Fit fit = JsonDecoder.Fit.WHOLE;
    boolean repeats = false;
    keys.clear();
    for (String key; (key = parser.nextFieldName()) != null; ) {
      repeats |= !keys.add(key);
      entries.field(0).append(key);
      fit = worse(fit, value.read(parser, parser.nextToken(), entries.field(1)));
      entries.endValues(1);
    }
    if (repeats) {
      keepLastValues(entries, out.start(out.size()));
    }
    return end(fit, out);
  }

  private static void keepLastValues(StructVector entries, int first) {
    Map<String, @Nullable Object> distinct = new LinkedHashMap<>();
    for (int i = first; i < entries.size(); i++) {
      distinct.put(entries.field(0).getString(i), entries.field(1).get(i));
    }
    entries.truncate(first);
    distinct.forEach((key, value) -> entries.append(Arrays.asList(key, value)));
  }

  private static JsonDecoder.Fit end(JsonDecoder.Fit fit, ListVector out) {
    if (fit == JsonDecoder.Fit.NONE) {
      out.truncate(out.size());
    } else {
      out.endValue();
    }
    return fit;
  }

  private static final class Structs implements JsonDecoder {
    private final String[] names;
    private final JsonDecoder[] fields;
    private final Map<String, Integer> positions = new HashMap<>();

    Structs(StructType type, ScalarDecoders scalars) {
      this.names = type.fieldNames();
      this.fields = new JsonDecoder[names.length];
      for (int i = 0; i < names.length; i++) {
        // The parser's names are interned, so that a comparison with these is one of references.
        names[i] = names[i].intern();
        fields[i] = part(type.apply(i).dataType(), scalars);
        positions.put(names[i], i);
      }
    }

    @Override
    public Fit decode(JsonParser parser, JsonToken token, FlatVector out) throws IOException {
      if (token != JsonToken.START_OBJECT) {
        return Fit.NONE;
      }
      StructVector structs = (StructVector) out;
      int row = structs.size();
      Fit fit = Fit.WHOLE;
      int expected = 0;
      for (String name; (name = parser.nextFieldName()) != null; ) {
        int index =
            expected < names.length && names[expected].equals(name)
                ? expected
                : positions.getOrDefault(name, -1);
        JsonToken value = parser.nextToken();
        if (index < 0) {
          parser.skipChildren();
          continue;
        }
        FlatVector field = structs.field(index);
        if (field.size() > row) {
          field.truncate(row);
        }
        fit = fields[index].read(parser, value, field) == Fit.WHOLE ? fit : Fit.PART;
        expected = index + 1;
      }
      for (int i = 0; i < fields.length; i++) {
        if (structs.field(i).size() == row) {
          structs.field(i).appendNull();
        }
      }
      structs.endValues(1);
      return fit;
    }
  }
}
