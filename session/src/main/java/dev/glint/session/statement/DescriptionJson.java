package dev.glint.session.statement;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.glint.analyzer.CharTypes;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes what DESCRIBE ... AS JSON gives. */
final class DescriptionJson {
  private DescriptionJson() {}

  static String of(
      SessionState session, NamedRelation named, StructType schema, Map<String, String> partition) {
    TableDescription table = named.stored() instanceof Table stored ? stored.description() : null;
    String database = named.database().isEmpty() ? "session" : named.database();
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("table_name", named.name());
    members.put(
        "catalog_name", named.stored() == null ? "system" : named.stored().name().catalog());
    members.put("namespace", List.of(database));
    members.put("schema_name", database);
    members.put("columns", fields(schema, table == null ? Map.of() : table.defaults()));
    if (!partition.isEmpty()) {
      members.put("partition_values", partition);
    }
    members.putAll(new ObjectDetails(session, named).members());
    if (!named.partitionedBy().isEmpty()) {
      members.put("partition_columns", named.partitionedBy());
    }
    Clustering clustering = table == null ? null : table.clustering();
    if (clustering != null && clustering.buckets() == 0) {
      members.put("clustering_columns", clustering.columns());
    }
    try {
      return JSON.std.asString(members);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Object> fields(StructType struct, Map<String, String> defaults) {
    List<Object> fields = new ArrayList<>();
    for (StructField field : struct) {
      Map<String, Object> members = new LinkedHashMap<>();
      members.put("name", field.name());
      members.put("type", type(CharTypes.erase(field.dataType())));
      members.put("nullable", field.nullable());
      field.getComment().ifPresent(comment -> members.put("comment", comment));
      members.computeIfAbsent("default", unused -> defaults.get(field.name()));
      fields.add(members);
    }
    return fields;
  }

  private static Map<String, Object> type(DataType type) {
    Map<String, Object> members = new LinkedHashMap<>();
    String[] words = type.catalogString().split("[ (<]", -1);
    members.put("name", words[0]);
    if (type instanceof StructType struct) {
      members.put("fields", fields(struct, Map.of()));
    } else if (type instanceof ArrayType array) {
      members.put("element_type", type(array.elementType()));
      members.put("element_nullable", array.containsNull());
    } else if (type instanceof MapType map) {
      members.put("key_type", type(map.keyType()));
      members.put("value_type", type(map.valueType()));
      members.put("value_nullable", map.valueContainsNull());
    } else if (type instanceof DecimalType decimal) {
      members.put("precision", decimal.precision());
      members.put("scale", decimal.scale());
    } else if (words[0].equals("string")) {
      members.put("collation", words.length > 1 ? words[words.length - 1] : "UTF8_BINARY");
    } else if (words[0].equals("interval") && words.length > 1) {
      members.put("start_unit", words[1]);
      members.put("end_unit", words[words.length - 1]);
    } else {
      members.put("name", words[0].equals("timestamp") ? "timestamp_ltz" : type.catalogString());
    }
    return members;
  }
}
