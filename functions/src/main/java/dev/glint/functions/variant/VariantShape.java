package dev.glint.functions.variant;

import dev.glint.execution.json.JsonSchemas;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantTag;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.FloatType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The type that holds all the VARIANT values that it has been shown. */
final class VariantShape {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
  private static final int NODE_BYTES = 128;

  /** That of the first value that is not null. */
  private VariantTag tag = VariantTag.NULL;

  /** The type of the scalars; VARIANT once there are values that no other type holds together. */
  private @Nullable DataType type;

  /** An object's fields; or an array's elements, under the empty name. */
  private final Map<String, VariantShape> parts = new TreeMap<>();

  /** Widens the shape to hold a value, and returns about how many bytes it grew by. */
  long observe(Variant value) {
    VariantTag next = value.tag();
    if (next == VariantTag.NULL
        || !widen(
            next, next == VariantTag.DECIMAL ? DecimalTypes.of(value.getDecimal()) : next.type())) {
      return 0;
    }
    long grown = 0;
    for (int i = 0, count = value.countForWalk(); i < count; i++) {
      String name = next == VariantTag.OBJECT ? value.key(i).toString() : "";
      grown += growth(name) + part(name).observe(value.child(i));
    }
    return grown;
  }

  /** Takes in a value's own type, and says whether its parts are to be taken in too. */
  private boolean widen(VariantTag next, @Nullable DataType nextType) {
    if (tag == VariantTag.NULL) {
      tag = next;
      type = nextType;
    } else if (type != null && nextType != null) {
      type = common(type, nextType);
    } else if (tag != next || nextType != null) {
      type = DataTypes.VariantType;
      parts.clear();
    }
    return type == null && tag.isContainer();
  }

  private static DataType common(DataType a, DataType b) {
    DataType tight = TypeCoercion.tightest(a, b, false);
    if (tight != null) {
      return tight;
    }
    boolean numbers =
        Kind.of(a).isNumeric()
            && Kind.of(b).isNumeric()
            && !(a instanceof FloatType || b instanceof FloatType);
    return numbers ? JsonSchemas.merge(a, b) : DataTypes.VariantType;
  }

  private long growth(String name) {
    return parts.containsKey(name) ? 0 : NODE_BYTES + 2L * name.length();
  }

  private VariantShape part(String name) {
    return parts.computeIfAbsent(name, added -> new VariantShape());
  }

  void write(DataOutputStream out) throws IOException {
    out.writeByte(tag.ordinal());
    out.writeUTF(type == null ? "" : type.json());
    out.writeInt(parts.size());
    for (Map.Entry<String, VariantShape> part : parts.entrySet()) {
      byte[] name = part.getKey().getBytes(StandardCharsets.UTF_8);
      out.writeInt(name.length);
      out.write(name);
      part.getValue().write(out);
    }
  }

  /** As {@link #observe}, for all that another shape has {@link #write written}. */
  long merge(DataInputStream in) throws IOException {
    VariantTag next = VariantTag.values()[in.readByte()];
    String json = in.readUTF();
    boolean wanted =
        next != VariantTag.NULL && widen(next, json.isEmpty() ? null : DataType.fromJson(json));
    long grown = 0;
    for (int left = in.readInt(); left > 0; left--) {
      String name = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      grown += wanted ? growth(name) + part(name).merge(in) : new VariantShape().merge(in);
    }
    return grown;
  }

  @Override
  public String toString() {
    if (type != null) {
      return type.sql();
    } else if (tag == VariantTag.ARRAY) {
      return "ARRAY<" + parts.getOrDefault("", new VariantShape()) + ">";
    } else if (tag != VariantTag.OBJECT) {
      return tag == VariantTag.NULL ? "VOID" : tag.name();
    }
    StringJoiner text = new StringJoiner(", ", "OBJECT<", ">");
    for (Map.Entry<String, VariantShape> field : parts.entrySet()) {
      String name = field.getKey();
      text.add(
          (PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`")
              + ": "
              + field.getValue());
    }
    return text.toString();
  }
}
