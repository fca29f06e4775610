package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.BINARY;
import static dev.glint.formats.parquet.metadata.ThriftReader.I32;
import static dev.glint.formats.parquet.metadata.ThriftReader.STRUCT;

import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a footer's depth-first list of schema elements into a {@link ParquetField}. */
final class SchemaReader {
  private static final int REQUIRED = 0;
  private static final int REPEATED = 2;

  private final ThriftReader in;
  private int elementsLeft;
  private int leaves;

  /** An element as the file has it. */
  private static final class Node {
    String name = "";
    LogicalTypeAnnotation annotation = LogicalTypeAnnotation.NONE;
    @Nullable Integer id;
    boolean repeated;
    int definition;
    int repetition;
    ParquetField.@Nullable Leaf leaf;
    final List<Node> children = new ArrayList<>();
  }

  private SchemaReader(ThriftReader in) {
    this.in = in;
    this.elementsLeft = in.list();
  }

  static ParquetField.Struct read(ThriftReader in) {
    SchemaReader reader = new SchemaReader(in);
    Node root = reader.readNode(null, "", 0);
    Unreadable.unless(reader.elementsLeft == 0, "the schema has elements outside its root");
    return struct(root);
  }

  private Node readNode(@Nullable Node parent, String prefix, int depth) {
    Unreadable.unless(elementsLeft-- > 0, "the schema ends too soon");
    ParquetLimits.check(depth, ParquetLimits.SCHEMA_DEPTH, "levels of nesting");
    Node node = new Node();
    PhysicalType type = null;
    int length = 0;
    int occurrence = REQUIRED;
    int children = 0;
    int converted = -1;
    int scale = 0;
    int precision = 0;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case I32 | 1 -> type = PhysicalType.of(in.readInt());
        case I32 | 2 -> length = in.readInt();
        case I32 | 3 -> occurrence = in.readInt();
        case BINARY | 4 -> node.name = in.readString();
        case I32 | 5 -> children = in.readInt();
        case I32 | 6 -> converted = in.readInt();
        case I32 | 7 -> scale = in.readInt();
        case I32 | 8 -> precision = in.readInt();
        case I32 | 9 -> node.id = in.readInt();
        case STRUCT | 10 -> node.annotation = LogicalTypeAnnotation.read(in);
        default -> in.skip(field);
      }
    }
    if (node.annotation.meaning() == Meaning.NONE) {
      node.annotation = LogicalTypeAnnotation.ofConverted(converted, precision, scale);
    }
    if (parent != null) {
      node.repeated = occurrence == REPEATED;
      node.definition = parent.definition + (occurrence == REQUIRED ? 0 : 1);
      node.repetition = parent.repetition + (node.repeated ? 1 : 0);
    }
    String path = prefix + node.name;
    if (parent != null && type != null && children <= 0) {
      int width = width(type, length);
      node.leaf =
          new ParquetField.Leaf(
              path, leaves++, type, width, node.annotation, node.definition, node.repetition);
    }
    String inner = parent == null || children <= 0 ? "" : abridged(path) + ".";
    for (int i = 0; i < children; i++) {
      node.children.add(readNode(node, inner, depth + 1));
    }
    return node;
  }

  /** Paths are for messages; a long one would be copied for every column under it. */
  private static String abridged(String path) {
    return path.length() <= 200 ? path : "..." + path.substring(path.length() - 200);
  }

  private static int width(PhysicalType type, int length) {
    return switch (type) {
      case BOOLEAN -> 1;
      case INT32, FLOAT -> 4;
      case INT64, DOUBLE -> 8;
      case INT96 -> 12;
      case BYTE_ARRAY -> 0;
      case FIXED_LEN_BYTE_ARRAY -> {
        Unreadable.unless(length > 0, "a column of fixed length has no length");
        yield length;
      }
    };
  }

  /** A repeated field outside a list or map is a list that is never NULL. */
  private static ParquetField field(Node node) {
    return node.repeated
        ? new ParquetField.Repeated(node.definition - 1, node.repetition, value(node), false)
        : value(node);
  }

  private static ParquetField value(Node node) {
    if (node.leaf != null) {
      return node.leaf;
    }
    if (!isCollection(node)) {
      return struct(node);
    }
    Node entry = node.children.get(0);
    boolean isMap = node.annotation.meaning() == Meaning.MAP && entry.children.size() == 2;
    ParquetField element =
        isMap
            ? struct(entry)
            : isElement(entry, node) ? value(entry) : field(entry.children.get(0));
    return new ParquetField.Repeated(node.definition, entry.repetition, element, isMap);
  }

  private static boolean isCollection(Node node) {
    Meaning meaning = node.annotation.meaning();
    return (meaning == Meaning.LIST || meaning == Meaning.MAP)
        && node.children.size() == 1
        && node.children.get(0).repeated;
  }

  /** Whether a list has one of the older two-level forms, by the format's rules for them. */
  private static boolean isElement(Node entry, Node list) {
    return entry.children.size() != 1
        || entry.name.equals("array")
        || entry.name.equals(list.name + "_tuple")
        || entry.children.get(0).repeated;
  }

  private static ParquetField.Struct struct(Node node) {
    List<String> names = new ArrayList<>();
    List<ParquetField> fields = new ArrayList<>();
    Map<Integer, List<Integer>> ids = new HashMap<>();
    for (Node child : node.children) {
      if (child.id != null) {
        ids.computeIfAbsent(child.id, id -> new ArrayList<>()).add(names.size());
      }
      names.add(child.name);
      fields.add(field(child));
    }
    return new ParquetField.Struct(
        node.definition, names, fields, ids, node.annotation.meaning() == Meaning.VARIANT);
  }
}
