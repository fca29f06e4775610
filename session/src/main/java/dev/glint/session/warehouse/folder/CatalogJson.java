package dev.glint.session.warehouse.folder;

import static dev.glint.session.warehouse.folder.DescriptionJson.JSON;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.glint.core.fs.Locations;
import dev.glint.error.SqlError;
import dev.glint.error.WarehouseErrors;
import dev.glint.session.warehouse.Change;
import dev.glint.session.warehouse.Fragment;
import dev.glint.session.warehouse.ObsoleteFragments;
import dev.glint.session.warehouse.PartitionKey;
import dev.glint.session.warehouse.TableVersion;
import dev.glint.session.warehouse.WarehouseVersion;
import dev.glint.spi.catalog.StoredView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a catalog and of its log's entries. Every later release must read what this
 * writes; see docs/tables.md. Format 1 has no log, and says of a file only its path and partition.
 */
final class CatalogJson {
  static final int FORMAT_VERSION = 2;

  /** One version whole, and the files of older ones that may not have been deleted yet. */
  record Catalog(int format, WarehouseVersion contents, List<ObsoleteFragments> garbage) {}

  private CatalogJson() {}

  static byte[] writeCatalog(Catalog catalog) throws IOException {
    WarehouseVersion contents = catalog.contents();
    ObjectNode root =
        JSON.createObjectNode()
            .put("formatVersion", FORMAT_VERSION)
            .put("version", contents.version());
    ArrayNode databases = root.putArray("databases");
    contents
        .databases()
        .values()
        .forEach(database -> DescriptionJson.write(database, databases.addObject()));
    ArrayNode tables = root.putArray("tables");
    for (TableVersion table : contents.tables().values()) {
      ObjectNode node = tables.addObject().put("id", table.id()).put("changed", table.changed());
      DescriptionJson.write(table.description(), node);
      ArrayNode files = node.putArray("files");
      table
          .partitions()
          .forEach((key, fragments) -> fragments.forEach(each -> write(key, write(each, files))));
    }
    ArrayNode views = root.putArray("views");
    for (StoredView view : contents.views().values()) {
      DescriptionJson.write(view, views.addObject());
    }
    ArrayNode garbage = root.putArray("garbage");
    for (ObsoleteFragments each : catalog.garbage()) {
      ArrayNode files =
          garbage
              .addObject()
              .put("id", each.tableId())
              .put("born", each.born())
              .put("died", each.died())
              .putArray("files");
      each.fragments().forEach(fragment -> write(fragment, files));
    }
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(root);
  }

  /**
   * {@code sizes} gives the size of a file by its path in the warehouse, where the catalog does
   * not.
   */
  static Catalog readCatalog(byte[] bytes, String file, ToLongFunction<String> sizes) {
    try {
      JsonNode root = JSON.readTree(bytes);
      int format = root.required("formatVersion").intValue();
      if (format < 1 || format > FORMAT_VERSION) {
        throw WarehouseErrors.newerFormat(file, format, FORMAT_VERSION);
      }
      List<Change> changes = new ArrayList<>();
      root.required("databases")
          .forEach(node -> changes.add(new Change.PutDatabase(DescriptionJson.database(node))));
      root.required("views")
          .forEach(node -> changes.add(new Change.PutView(DescriptionJson.view(node))));
      WarehouseVersion contents = WarehouseVersion.EMPTY.apply(changes);
      for (JsonNode node : root.required("tables")) {
        String id = id(node);
        contents =
            contents.apply(
                tableChanges(node, name -> sizes.applyAsLong(FolderStore.pathOf(id, name))));
        contents =
            contents.with(
                requireNonNull(contents.tables().get(id))
                    .changedIn(node.path("changed").longValue()));
      }
      List<ObsoleteFragments> garbage = new ArrayList<>();
      for (JsonNode node : root.path("garbage")) {
        garbage.add(
            new ObsoleteFragments(
                id(node),
                fragments(node.required("files")),
                node.required("born").longValue(),
                node.required("died").longValue()));
      }
      return new Catalog(
          format,
          contents.numbered(format == 1 ? 0 : root.required("version").longValue()),
          garbage);
    } catch (IOException
        | IllegalArgumentException
        | ClassCastException
        | java.time.DateTimeException e) {
      throw damaged(file, e);
    }
  }

  static byte[] writeEntry(List<Change> changes) throws IOException {
    ObjectNode root = JSON.createObjectNode().put("formatVersion", FORMAT_VERSION);
    ArrayNode nodes = root.putArray("changes");
    for (Change change : changes) {
      ObjectNode node = nodes.addObject();
      if (change instanceof Change.PutDatabase put) {
        DescriptionJson.write(put.database(), node.put("change", "putDatabase"));
      } else if (change instanceof Change.DropDatabase drop) {
        node.put("change", "dropDatabase").put("name", drop.name());
      } else if (change instanceof Change.PutView put) {
        DescriptionJson.write(put.view(), node.put("change", "putView"));
      } else if (change instanceof Change.DropView drop) {
        node.put("change", "dropView")
            .put("database", drop.name().database())
            .put("name", drop.name().name());
      } else if (change instanceof Change.PutTable put) {
        DescriptionJson.write(put.table(), node.put("change", "putTable").put("id", put.id()));
      } else if (change instanceof Change.DropTable drop) {
        node.put("change", "dropTable").put("id", drop.id());
      } else {
        Change.Rewrite rewrite = (Change.Rewrite) change;
        write(rewrite.partition(), node.put("change", "rewrite").put("id", rewrite.id()));
        rewrite.removed().forEach(node.putArray("removed")::add);
        ArrayNode added = node.putArray("added");
        rewrite.added().forEach(fragment -> write(fragment, added));
      }
    }
    return JSON.writeValueAsBytes(root);
  }

  static List<Change> readEntry(byte[] bytes, String file) {
    try {
      JsonNode root = JSON.readTree(bytes);
      int format = root.required("formatVersion").intValue();
      if (format > FORMAT_VERSION) {
        throw WarehouseErrors.newerFormat(file, format, FORMAT_VERSION);
      }
      return root.required("changes").valueStream().map(CatalogJson::change).toList();
    } catch (IOException
        | IllegalArgumentException
        | ClassCastException
        | java.time.DateTimeException e) {
      throw damaged(file, e);
    }
  }

  static SqlError damaged(String file, Exception cause) {
    return WarehouseErrors.damagedCatalog(
            file, "is damaged (" + String.valueOf(cause.getMessage()).replace('\n', ' ') + ")")
        .causedBy(cause);
  }

  private static Change change(JsonNode node) {
    String kind = node.required("change").asText();
    return switch (kind) {
      case "putDatabase" -> new Change.PutDatabase(DescriptionJson.database(node));
      case "dropDatabase" -> new Change.DropDatabase(node.required("name").asText());
      case "putView" -> new Change.PutView(DescriptionJson.view(node));
      case "dropView" -> new Change.DropView(DescriptionJson.name(node));
      case "putTable" -> new Change.PutTable(id(node), DescriptionJson.table(node));
      case "dropTable" -> new Change.DropTable(id(node));
      case "rewrite" ->
          new Change.Rewrite(
              id(node),
              partition(node),
              DescriptionJson.texts(node, "removed"),
              fragments(node.required("added")));
      default -> throw new IllegalArgumentException("there is no change " + kind);
    };
  }

  private static List<Change> tableChanges(JsonNode node, ToLongFunction<String> sizes) {
    String id = id(node);
    Map<PartitionKey, List<Fragment>> partitions = new LinkedHashMap<>();
    for (JsonNode file : node.required("files")) {
      partitions
          .computeIfAbsent(partition(file), unused -> new ArrayList<>())
          .add(
              file.has("bytes")
                  ? fragment(file)
                  : new Fragment(path(file), sizes.applyAsLong(path(file)), null));
    }
    List<Change> changes =
        new ArrayList<>(List.of(new Change.PutTable(id, DescriptionJson.table(node))));
    partitions.forEach(
        (key, fragments) -> changes.add(new Change.Rewrite(id, key, List.of(), fragments)));
    return changes;
  }

  private static ObjectNode write(Fragment fragment, ArrayNode files) {
    return files
        .addObject()
        .put("path", fragment.name())
        .put("bytes", fragment.bytes())
        .put("first", fragment.first())
        .put("last", fragment.last())
        .put("overwrote", fragment.overwrote());
  }

  private static List<Fragment> fragments(JsonNode files) {
    return files.valueStream().map(CatalogJson::fragment).toList();
  }

  private static Fragment fragment(JsonNode file) {
    return new Fragment(
        path(file),
        file.required("bytes").longValue(),
        null,
        file.required("first").longValue(),
        file.required("last").longValue(),
        file.required("overwrote").booleanValue());
  }

  private static void write(PartitionKey key, ObjectNode node) {
    ArrayNode values = node.putArray("partition");
    key.texts().forEach(text -> values.add(text));
  }

  private static PartitionKey partition(JsonNode node) {
    List<@Nullable String> texts = new ArrayList<>();
    node.required("partition").forEach(value -> texts.add(value.textValue()));
    return new PartitionKey(texts);
  }

  private static String id(JsonNode node) {
    return UUID.fromString(node.required("id").asText()).toString();
  }

  /** Dropping a table deletes its files, so none may lie outside its folder. */
  private static String path(JsonNode file) {
    String path = file.required("path").asText();
    if (!Locations.staysInside(path)) {
      throw new IllegalArgumentException("the file " + path + " is outside its table");
    }
    return path;
  }
}
