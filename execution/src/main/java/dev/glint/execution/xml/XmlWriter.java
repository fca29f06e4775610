package dev.glint.execution.xml;

import static java.util.Objects.requireNonNull;

import dev.glint.error.RecordErrors;
import dev.glint.execution.field.TextValues;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes boxed structs and VARIANT values as XML elements. An instance belongs to one thread. */
public final class XmlWriter {
  private static final String NAME_START =
      ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\x{2FF}\\x{370}-\\x{37D}\\x{37F}-\\x{1FFF}\\x{2070}-\\x{218F}"
          + "\\x{2C00}-\\x{2FEF}\\x{3001}-\\x{D7FF}\\x{F900}-\\x{FDCF}\\x{FDF0}-\\x{FFFD}";
  private static final Pattern NAME =
      Pattern.compile("[" + NAME_START + "][-.0-9\\xB7\\x{300}-\\x{36F}" + NAME_START + "]*");

  private static final int MAX_GOOD_NAMES = 10_000;

  /** A value with the name that it is written under. */
  private record Member(String name, @Nullable Object value, DataType type) {}

  /** The object or array of a VARIANT. */
  private record Container(List<Member> members, boolean isArray) {}

  private final XmlOptions options;
  private final TextValues values;
  private final String indent;
  private final String itemName;
  private final boolean checksNames;
  private final Set<String> goodNames = new HashSet<>();
  private final FlatVector scratch;
  private final StringBuilder out = new StringBuilder();

  public XmlWriter(XmlOptions options, Arena arena) {
    this.options = options;
    this.values = new TextValues(options.text(), true);
    this.indent = options.text().given().text("indent", "    ");
    this.itemName = XmlOptions.tag(options.text().given(), "arrayElementName", "item");
    this.checksNames = options.text().given().flag("validateName", true);
    this.scratch = FlatVector.of(DataTypes.VariantType, arena);
  }

  public boolean indents() {
    return !indent.isEmpty();
  }

  /** A row's element, indented as one that lies within {@code level} others. */
  public String write(Object row, DataType type, int level) {
    out.setLength(0);
    indent(level);
    element(opened(new Member(options.rowTag(), row, type)), level);
    return out.toString();
  }

  private void element(Member element, int level) {
    XmlLimits.checkLevel(level + 1);
    out.append('<').append(checked(element.name));
    if (element.value != null && !isNested(element)) {
      out.append('>');
      escape(element, false);
      out.append("</").append(element.name).append('>');
      return;
    }
    List<Member> members = members(element);
    Set<String> attributes = new HashSet<>();
    for (Member member : members) {
      if (isAttribute(member) && isWritten(member)) {
        String name = checked(member.name.substring(options.attributePrefix().length()));
        if (!attributes.add(name)) {
          throw RecordErrors.notInXml("the attribute `" + name + "` twice in one element");
        }
        out.append(' ').append(name).append("=\"");
        escape(member, true);
        out.append('"');
      }
    }
    out.append('>');
    int start = out.length();
    boolean hasText = false;
    boolean hasElements = false;
    for (Member member : members) {
      if (isAttribute(member)) {
        continue;
      }
      for (Member item : isArray(member) ? items(member, member.name) : List.of(member)) {
        if (item.name.equals(options.valueTag()) && isWritten(item)) {
          escape(item, false);
          hasText = true;
        } else if (!item.name.equals(options.valueTag())
            && (isWritten(item) || item.type instanceof VariantType)) {
          newLine(level + 1);
          element(item, level + 1);
          hasElements = true;
        }
      }
    }
    if (hasElements) {
      newLine(level);
    }
    if (hasText || hasElements) {
      out.append("</").append(element.name).append('>');
    } else {
      out.insert(start - 1, '/');
    }
  }

  private void newLine(int level) {
    if (indents()) {
      out.append('\n');
      indent(level);
    }
  }

  private void indent(int level) {
    for (int i = 0; i < level; i++) {
      out.append(indent);
    }
  }

  private boolean isAttribute(Member member) {
    return !options.attributePrefix().isEmpty()
        && member.name.startsWith(options.attributePrefix())
        && !member.name.equals(options.valueTag());
  }

  private boolean isWritten(Member member) {
    return member.value != null || options.nullValue() != null;
  }

  private static boolean isNested(Member member) {
    return member.value instanceof Container
        || (member.value != null && Kind.of(member.type).isNested());
  }

  private static boolean isArray(Member member) {
    return member.value instanceof Container container
        ? container.isArray
        : member.value != null && member.type instanceof ArrayType;
  }

  private List<Member> items(Member array, String name) {
    List<Member> items = new ArrayList<>();
    if (array.value instanceof Container container) {
      container.members.forEach(item -> items.add(new Member(name, item.value, item.type)));
    } else {
      for (Object item : (List<?>) requireNonNull(array.value)) {
        items.add(opened(new Member(name, item, ((ArrayType) array.type).elementType())));
      }
    }
    return items;
  }

  /** What goes inside an element. A plain value is its one member, under the value tag. */
  private List<Member> members(Member element) {
    List<Member> members = new ArrayList<>();
    if (isArray(element)) {
      return items(element, itemName);
    } else if (element.value instanceof Container object) {
      return object.members;
    } else if (element.value instanceof MapValue map && element.type instanceof MapType type) {
      for (int i = 0; i < map.size(); i++) {
        String key = values.format(requireNonNull(map.keys().get(i)), type.keyType());
        members.add(opened(new Member(key, map.values().get(i), type.valueType())));
      }
    } else if (element.value instanceof List<?> row && element.type instanceof StructType type) {
      for (int i = 0; i < row.size(); i++) {
        members.add(opened(new Member(type.apply(i).name(), row.get(i), type.apply(i).dataType())));
      }
    } else {
      members.add(new Member(options.valueTag(), element.value, element.type));
    }
    return members;
  }

  /** Takes a VARIANT apart. After this, only a VARIANT's own null is a null of that type. */
  private Member opened(Member member) {
    if (!(member.type instanceof VariantType)) {
      return member;
    } else if (member.value == null) {
      return new Member(member.name, null, DataTypes.NullType);
    }
    scratch.reset();
    scratch.append(member.value);
    return opened(member.name, new Variant().open(scratch, 0));
  }

  private static Member opened(String name, Variant variant) {
    VariantTag tag = variant.tag();
    Object value =
        switch (tag) {
          case NULL -> null;
          case BOOLEAN -> variant.getBoolean();
          case LONG -> variant.getLong();
          case DATE -> (int) variant.getLong();
          case TIME -> variant.getTime();
          case TIMESTAMP, TIMESTAMP_NTZ -> variant.getMicros();
          case FLOAT -> Float.intBitsToFloat((int) variant.getLong());
          case DOUBLE -> Double.longBitsToDouble(variant.getLong());
          case DECIMAL -> variant.getDecimal().stripTrailingZeros().toPlainString();
          case STRING -> variant.getBytes().toString();
          case BINARY -> variant.getBytes().toBytes();
          case UUID -> variant.getUuid();
          case ARRAY, OBJECT -> {
            List<Member> members = new ArrayList<>();
            for (int i = 0, count = variant.countForWalk(); i < count; i++) {
              String key = tag == VariantTag.OBJECT ? variant.key(i).toString() : "";
              members.add(opened(key, variant.child(i)));
            }
            yield new Container(members, tag == VariantTag.ARRAY);
          }
        };
    DataType type = value instanceof String ? DataTypes.StringType : tag.type();
    return new Member(name, value, type == null ? DataTypes.VariantType : type);
  }

  private String checked(String name) {
    if (checksNames && !goodNames.contains(name)) {
      if (!isName(name)) {
        throw RecordErrors.notInXml("the name `" + name + "`");
      } else if (goodNames.size() < MAX_GOOD_NAMES) {
        goodNames.add(name);
      }
    }
    return name;
  }

  /** Whether an element or an attribute may be called so. */
  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  private void escape(Member member, boolean inAttribute) {
    if (isNested(member)) {
      throw RecordErrors.notInXml("the nested value `" + member.name + "` as text");
    }
    String text =
        member.value == null
            ? requireNonNull(options.nullValue())
            : values.format(member.value, member.type);
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    out.append(text.substring(0, plain));
    for (int i = plain; i < text.length(); i++) {
      char next = text.charAt(i);
      switch (next) {
        case '<' -> out.append("&lt;");
        case '&' -> out.append("&amp;");
        case '>' -> out.append(out.charAt(out.length() - 1) == ']' ? "&gt;" : ">");
        case '"' -> out.append(inAttribute ? "&quot;" : "\"");
        case '\r' -> out.append("&#xd;");
        case '\n' -> out.append(inAttribute ? "&#xa;" : "\n");
        case '\t' -> out.append(inAttribute ? "&#x9;" : "\t");
        default -> {
          if (next < ' ' || next >= 0xFFFE) {
            throw RecordErrors.notInXml("the character U+%04X".formatted((int) next));
          }
          out.append(next);
        }
      }
    }
  }

  private static boolean isPlain(char next) {
    return next >= ' ' && next < 0xFFFE && next != '<' && next != '>' && next != '&' && next != '"';
  }
}
