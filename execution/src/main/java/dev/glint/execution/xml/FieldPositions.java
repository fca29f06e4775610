package dev.glint.execution.xml;

import dev.glint.error.RecordErrors;
import dev.glint.sql.types.StructType;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Finds a struct's fields by the names in a document. An instance belongs to one thread. */
final class FieldPositions {
  private static final int MAX_SPELLINGS = 10_000;

  private final Map<String, Integer> fields;

  /** The answers so far, since a search that ignores case is slow. */
  private final Map<String, Integer> spellings = new HashMap<>();

  FieldPositions(StructType type, XmlOptions options) {
    this.fields = new TreeMap<>(options.names());
    for (int i = 0; i < type.size(); i++) {
      if (fields.put(type.apply(i).name(), i) != null) {
        throw RecordErrors.ambiguousXmlField(type.apply(i).name());
      }
    }
  }

  /** The field's position, or -1. */
  int of(String name) {
    Integer position = spellings.get(name);
    if (position == null) {
      position = fields.getOrDefault(name, -1);
      if (spellings.size() < MAX_SPELLINGS) {
        spellings.put(name, position);
      }
    }
    return position;
  }
}
