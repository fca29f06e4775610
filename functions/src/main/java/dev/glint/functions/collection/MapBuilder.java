package dev.glint.functions.collection;

import dev.glint.error.CollectionErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.types.Semantics;

/** Makes maps one at a time, and checks that their keys are distinct and not NULL. */
final class MapBuilder {
  private final MapType type;
  private final Semantics semantics;
  private final boolean lastWins;
  private final ElementSet keys;
  private final FlatVector values;
  private int[] valueOfKey = {};

  MapBuilder(DataType type, Semantics semantics, Arena arena) {
    this.type = (MapType) type;
    this.semantics = semantics;
    this.lastWins =
        semantics.setting("spark.sql.mapKeyDedupPolicy", "").equalsIgnoreCase("LAST_WIN");
    this.keys = new ElementSet(this.type.keyType(), arena);
    this.values = FlatVector.of(this.type.valueType(), arena);
  }

  /** Begins a map of at most so many entries. */
  void start(int entries) {
    keys.reset(entries);
    values.reset();
    valueOfKey = Rows.ensure(valueOfKey, entries);
  }

  void put(Vector key, int keyRow, Vector value, int valueRow) {
    if (key.isNull(keyRow)) {
      throw CollectionErrors.nullMapKey();
    }
    int known = keys.members().size();
    int position = keys.add(key.base(), key.index(keyRow));
    if (position < known && !lastWins) {
      throw CollectionErrors.duplicateMapKey(
          ValueText.literal(key.get(keyRow), type.keyType(), semantics.zone()));
    }
    valueOfKey[position] = values.size();
    values.append(value, valueRow);
  }

  /** Puts a run of structs of a key and a value. */
  void putAll(Elements entries) {
    for (int i = entries.start; i < entries.end(); i++) {
      put(entries.mapKeys(), i, entries.mapValues(), i);
    }
  }

  /** Appends the map to a vector of maps. */
  void finish(FlatVector out) {
    StructVector entries = (StructVector) ((ListVector) out).elements();
    int count = keys.members().size();
    entries.field(0).appendAll(keys.members());
    entries.field(1).appendRows(values, valueOfKey, 0, count);
    entries.endValues(count);
    ((ListVector) out).endValue();
  }
}
