package dev.glint.session.warehouse.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.ViewText;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The stored form of a database, a table without its rows, and a view. */
final class DescriptionJson {
  static final ObjectMapper JSON = new ObjectMapper();

  private DescriptionJson() {}

  static void write(DatabaseDescription database, ObjectNode node) {
    node.put("name", database.name())
        .put("comment", database.comment())
        .put("location", database.location());
    put(node, "properties", database.properties());
  }

  static DatabaseDescription database(JsonNode node) {
    return new DatabaseDescription(
        text(node, "name"),
        text(node, "comment"),
        node.path("location").textValue(),
        map(node, "properties"));
  }

  static void write(TableDescription table, ObjectNode node) throws IOException {
    put(node, table.name(), table.schema());
    node.put("format", table.format())
        .put("location", table.location())
        .put("comment", table.comment());
    put(node, "defaults", table.defaults());
    put(node, "options", table.options());
    put(node, "properties", table.properties());
    table.partitionedBy().forEach(node.putArray("partitionedBy")::add);
  }

  static TableDescription table(JsonNode node) {
    return new TableDescription(
        name(node),
        schema(node),
        map(node, "defaults"),
        text(node, "format"),
        map(node, "options"),
        texts(node, "partitionedBy"),
        node.path("location").textValue(),
        node.path("comment").textValue(),
        map(node, "properties"));
  }

  static void write(StoredView view, ObjectNode node) throws IOException {
    ViewText text = view.text();
    put(node, view.name(), text.schema());
    node.put("sql", text.sql())
        .put("currentDatabase", text.database())
        .put("comment", view.comment());
    node.put("ansi", text.semantics().ansi())
        .put("timeZone", text.semantics().zone().getId())
        .put("caseSensitive", text.semantics().caseSensitive());
    put(node, "settings", text.semantics().others());
    put(node, "properties", view.properties());
    text.queryColumns().forEach(node.putArray("queryColumns")::add);
  }

  static StoredView view(JsonNode node) {
    Semantics semantics =
        new Semantics(
            node.required("ansi").booleanValue(),
            ZoneId.of(text(node, "timeZone")),
            node.required("caseSensitive").booleanValue(),
            map(node, "settings"));
    return new StoredView(
        name(node),
        new ViewText(
            text(node, "sql"),
            text(node, "currentDatabase"),
            semantics,
            texts(node, "queryColumns"),
            schema(node)),
        node.path("comment").textValue(),
        map(node, "properties"));
  }

  private static void put(ObjectNode node, ObjectName name, StructType schema) throws IOException {
    node.put("database", name.database())
        .put("name", name.name())
        .set("schema", JSON.readTree(schema.json()));
  }

  private static void put(ObjectNode node, String key, Map<String, String> values) {
    ObjectNode object = node.putObject(key);
    new TreeMap<>(values).forEach(object::put);
  }

  static ObjectName name(JsonNode node) {
    return new ObjectName(text(node, "database"), text(node, "name"));
  }

  private static StructType schema(JsonNode node) {
    return (StructType) DataType.fromJson(node.required("schema").toString());
  }

  private static String text(JsonNode node, String key) {
    return node.required(key).asText();
  }

  static List<String> texts(JsonNode node, String key) {
    return node.required(key).valueStream().map(JsonNode::asText).toList();
  }

  private static Map<String, String> map(JsonNode node, String key) {
    Map<String, String> values = new LinkedHashMap<>();
    node.required(key).forEachEntry((name, value) -> values.put(name, value.asText()));
    return values;
  }
}
