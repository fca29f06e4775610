package dev.glint.delta.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.DeltaErrors;
import dev.glint.execution.json.JsonScanner;
import dev.glint.execution.json.JsonTape;
import dev.glint.execution.text.JsonStrings;
import dev.glint.execution.text.TextOptions;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes the JSON of a log, with the scanner that reads JSON files. */
public final class LogJson {
  private static final ThreadLocal<JsonScanner> SCANNER =
      ThreadLocal.withInitial(() -> new JsonScanner(new TextOptions(Map.of(), Semantics.DEFAULT)));

  private LogJson() {}

  /** An object that the log holds as a string; empty if it is malformed. */
  public static LogObject parse(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      return object(bytes, 0, bytes.length);
    } catch (IOException malformed) {
      return LogObject.EMPTY;
    }
  }

  /** The objects of a file that has one on each line. */
  static List<LogObject> lines(byte[] bytes, String file) {
    List<LogObject> objects = new ArrayList<>();
    try {
      for (int from = 0, to = 0; from < bytes.length; from = ++to) {
        while (to < bytes.length && bytes[to] != '\n') {
          to++;
        }
        objects.add(object(bytes, from, to));
      }
    } catch (IOException e) {
      throw DeltaErrors.damaged(file, "is not JSON in line " + (objects.size() + 1)).causedBy(e);
    }
    return objects;
  }

  private static LogObject object(byte[] bytes, int from, int to) throws IOException {
    JsonTape tape = SCANNER.get().scan(bytes, from, to);
    if (tape.end() == JsonTape.ROOT) {
      return LogObject.EMPTY;
    } else if (!tape.is(JsonTape.ROOT, JsonTape.Token.OBJECT)) {
      throw new IOException("It is no object.");
    }
    return new LogObject(members(tape, JsonTape.ROOT));
  }

  private static Map<String, @Nullable Object> members(JsonTape tape, int object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int name = JsonTape.firstChild(object);
        name < tape.next(object);
        name = tape.nextMember(name)) {
      members.put(tape.string(name), value(tape, JsonTape.valueOf(name)));
    }
    return members;
  }

  private static @Nullable Object value(JsonTape tape, int at) {
    return switch (tape.token(at)) {
      case OBJECT -> members(tape, at);
      case ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        for (int element = JsonTape.firstChild(at);
            element < tape.next(at);
            element = tape.next(element)) {
          elements.add(value(tape, element));
        }
        yield elements;
      }
      case STRING -> tape.string(at);
      case INTEGER, FRACTION -> number(tape.string(at), tape.is(at, JsonTape.Token.INTEGER));
      case TRUE -> true;
      case FALSE -> false;
      default -> null;
    };
  }

  /** NaN and the infinities stay text. */
  private static Object number(String text, boolean whole) {
    if (whole && text.length() < 19) {
      return Long.valueOf(text);
    }
    return Character.isDigit(text.charAt(text.length() - 1)) ? new BigDecimal(text) : text;
  }

  public static String print(@Nullable Object value) {
    StringBuilder out = new StringBuilder();
    print(value, out);
    return out.toString();
  }

  private static void print(@Nullable Object value, StringBuilder out) {
    String separator = "";
    if (value instanceof LogObject object) {
      print(object.members(), out);
    } else if (value instanceof Map<?, ?> members) {
      out.append('{');
      for (Map.Entry<?, ?> member : members.entrySet()) {
        print(member.getKey(), out.append(separator));
        print(member.getValue(), out.append(':'));
        separator = ",";
      }
      out.append('}');
    } else if (value instanceof Collection<?> elements) {
      out.append('[');
      for (Object element : elements) {
        print(element, out.append(separator));
        separator = ",";
      }
      out.append(']');
    } else if (value instanceof String text) {
      out.append('"');
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c < 0x80 && JsonStrings.needsEscape(c)) {
          out.append(JsonStrings.escape(c));
        } else {
          out.append(c);
        }
      }
      out.append('"');
    } else {
      out.append(value instanceof BigDecimal number ? number.toPlainString() : value);
    }
  }
}
