package dev.glint.session.warehouse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.glint.error.WarehouseErrors;
import dev.glint.session.catalog.DatabaseDescription;
import dev.glint.session.catalog.ObjectName;
import dev.glint.session.catalog.StoredView;
import dev.glint.session.catalog.TableDescription;
import dev.glint.session.catalog.ViewText;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a catalog. Every later release must read what this writes; see docs/files.md.
 */
final class CatalogJson {
  static final int FORMAT_VERSION = 1;

  private static final ObjectMapper JSON = new ObjectMapper();

  private CatalogJson() {}

  static byte[] write(Contents contents) throws IOException {
    ObjectNode root = JSON.createObjectNode().put("formatVersion", FORMAT_VERSION);
    ArrayNode databases = root.putArray("databases");
    for (DatabaseDescription database : contents.databases().values()) {
      ObjectNode node =
          databases
              .addObject()
              .put("name", database.name())
              .put("comment", database.comment())
              .put("location", database.location());
      put(node, "properties", database.properties());
    }
    ArrayNode tables = root.putArray("tables");
    for (Contents.Table table : contents.tables().values()) {
      write(table, tables.addObject());
    }
    ArrayNode views = root.putArray("views");
    for (StoredView view : contents.views().values()) {
      write(view, views.addObject());
    }
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(root);
  }

  static Contents read(byte[] bytes, String file) {
    try {
      JsonNode root = JSON.readTree(bytes);
      int version = root.required("formatVersion").intValue();
      if (version != FORMAT_VERSION) {
        throw WarehouseErrors.newerFormat(file, version, FORMAT_VERSION);
      }
      Contents contents = Contents.empty().copy();
      for (JsonNode node : root.required("databases")) {
        contents
            .databases()
            .put(
                text(node, "name"),
                new DatabaseDescription(
                    text(node, "name"),
                    text(node, "comment"),
                    node.path("location").textValue(),
                    map(node, "properties")));
      }
      root.required("tables").forEach(node -> contents.tables().put(name(node), table(node)));
      root.required("views").forEach(node -> contents.views().put(name(node), view(node)));
      return contents;
    } catch (IOException
        | IllegalArgumentException
        | ClassCastException
        | java.time.DateTimeException e) {
      throw WarehouseErrors.damagedCatalog(
              file, "is damaged (" + String.valueOf(e.getMessage()).replace('\n', ' ') + ")")
          .causedBy(e);
    }
  }

  private static void write(Contents.Table table, ObjectNode node) throws IOException {
    TableDescription description = table.description();
    put(node, description.name(), description.schema());
    node.put("id", table.id())
        .put("format", description.format())
        .put("location", description.location())
        .put("comment", description.comment());
    put(node, "defaults", description.defaults());
    put(node, "options", description.options());
    put(node, "properties", description.properties());
    description.partitionedBy().forEach(node.putArray("partitionedBy")::add);
    ArrayNode files = node.putArray("files");
    for (Contents.File file : table.files()) {
      ArrayNode values = files.addObject().put("path", file.path()).putArray("partition");
      file.partition().forEach(value -> values.add(value));
    }
  }

  private static Contents.Table table(JsonNode node) {
    TableDescription description =
        new TableDescription(
            name(node),
            schema(node),
            map(node, "defaults"),
            text(node, "format"),
            map(node, "options"),
            texts(node, "partitionedBy"),
            node.path("location").textValue(),
            node.path("comment").textValue(),
            map(node, "properties"));
    List<Contents.File> files = new ArrayList<>();
    for (JsonNode file : node.required("files")) {
      List<@Nullable String> values = new ArrayList<>();
      file.required("partition").forEach(value -> values.add(value.textValue()));
      files.add(new Contents.File(inside(text(file, "path")), values));
    }
    return new Contents.Table(UUID.fromString(text(node, "id")).toString(), description, files);
  }

  /** Dropping a table deletes its files, so none may lie outside its folder. */
  private static String inside(String path) {
    if (Path.of(path).isAbsolute() || Path.of(path).normalize().startsWith("..")) {
      throw new IllegalArgumentException("the file " + path + " is outside its table");
    }
    return path;
  }

  private static void write(StoredView view, ObjectNode node) throws IOException {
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

  private static StoredView view(JsonNode node) {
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

  private static ObjectName name(JsonNode node) {
    return new ObjectName(text(node, "database"), text(node, "name"));
  }

  private static StructType schema(JsonNode node) {
    return (StructType) DataType.fromJson(node.required("schema").toString());
  }

  private static String text(JsonNode node, String key) {
    return node.required(key).asText();
  }

  private static List<String> texts(JsonNode node, String key) {
    return node.required(key).valueStream().map(JsonNode::asText).toList();
  }

  private static Map<String, String> map(JsonNode node, String key) {
    Map<String, String> values = new LinkedHashMap<>();
    node.required(key).forEachEntry((name, value) -> values.put(name, value.asText()));
    return values;
  }
}
