package dev.glint.execution.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.DecimalText;
import dev.glint.execution.variant.TextVariants;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns XML into boxed VARIANT values. An instance belongs to one thread. */
final class XmlVariants {
  private final XmlOptions options;
  private final VariantBuilder builder = new VariantBuilder();
  private final DecimalText decimals;
  private final FlatVector scratch;

  XmlVariants(XmlOptions options, Arena arena) {
    this.options = options;
    this.decimals = new DecimalText(options.text());
    this.scratch = FlatVector.of(DataTypes.VariantType, arena);
  }

  @Nullable Object read(XmlNode node) {
    builder.start();
    encode(node);
    scratch.reset();
    builder.finish(scratch);
    return scratch.get(0);
  }

  private void encode(XmlNode node) {
    if (node.isPlain()) {
      boolean isEmpty = node.role() == XmlNode.Role.ELEMENT && node.members().isEmpty();
      encode(isEmpty ? null : options.value(node.content(options.attributePrefix())));
      return;
    }
    Map<String, List<XmlNode>> fields = new TreeMap<>(options.names());
    for (XmlNode member : node.members()) {
      if (!member.isSpace()) {
        fields.computeIfAbsent(member.name(), name -> new ArrayList<>()).add(member);
      }
    }
    builder.begin();
    fields.forEach(
        (name, members) -> {
          byte[] key = name.getBytes(UTF_8);
          builder.key(key, 0, key.length);
          if (members.size() == 1) {
            encode(members.get(0));
          } else {
            builder.begin();
            members.forEach(this::encode);
            builder.end(VariantTag.ARRAY);
          }
        });
    builder.end(VariantTag.OBJECT);
  }

  private void encode(@Nullable String text) {
    if (text == null) {
      builder.appendNull();
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      builder.appendBoolean(Boolean.parseBoolean(text));
    } else {
      byte[] bytes = text.getBytes(UTF_8);
      if (!TextVariants.encodeNumber(text, bytes, decimals, builder)) {
        builder.appendString(bytes, 0, bytes.length);
      }
    }
  }
}
