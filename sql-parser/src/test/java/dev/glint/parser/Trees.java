package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Deferred;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.types.Semantics;
import java.lang.reflect.RecordComponent;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows trees in one short line, without their origins and absent parts. */
final class Trees {
  static final SqlParser PARSER = new SqlParser(Semantics.DEFAULT);

  private Trees() {}

  static String show(@Nullable Object node) {
    if (node instanceof Expr.Literal literal) {
      return literal.value() instanceof String text ? "'" + text + "'" : show(literal.value());
    } else if (node instanceof Expr.Name name) {
      return String.join(".", name.parts());
    } else if (node instanceof Relation.Table table && table.options().isEmpty()) {
      return table.name().toString();
    } else if (node instanceof Expr.Call call) {
      String modifiers = call.modifiers().equals(CallModifiers.NONE) ? "" : show(call.modifiers());
      return call.name() + "(" + join(call.arguments()) + ")" + modifiers;
    } else if (node instanceof Deferred<?> part) {
      return show(part.tree(Bindings.NONE));
    } else if (node instanceof DataType type) {
      return type.simpleString();
    } else if (node instanceof List<?> list) {
      return "[" + join(list) + "]";
    } else if (node instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return node instanceof Record record && !(node instanceof QualifiedName)
        ? showRecord(record)
        : String.valueOf(node);
  }

  private static String join(List<?> list) {
    return list.stream().map(Trees::show).collect(Collectors.joining(", "));
  }

  private static String showRecord(Record record) {
    StringJoiner parts = new StringJoiner(", ", record.getClass().getSimpleName() + "(", ")");
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value;
      try {
        value = component.getAccessor().invoke(record);
      } catch (ReflectiveOperationException failure) {
        throw new LinkageError(component.toString(), failure);
      }
      if (value instanceof Boolean flag) {
        if (flag) {
          parts.add(component.getName());
        }
      } else if (value != null && !(value instanceof Origin) && !show(value).matches("\\[]|\\{}")) {
        parts.add(show(value));
      }
    }
    return parts.toString();
  }
}
