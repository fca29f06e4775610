package dev.glint.iceberg;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.glint.core.settings.StorageSettings;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.iceberg.catalog.Namespace;
import org.apache.iceberg.catalog.TableIdentifier;
import org.apache.iceberg.exceptions.NotAuthorizedException;
import org.apache.iceberg.jdbc.JdbcCatalog;
import org.apache.iceberg.rest.CatalogHandlers;
import org.apache.iceberg.rest.RESTCatalogProperties;
import org.apache.iceberg.rest.RESTSerializers;
import org.apache.iceberg.rest.requests.CreateNamespaceRequest;
import org.apache.iceberg.rest.requests.CreateTableRequest;
import org.apache.iceberg.rest.requests.RenameTableRequest;
import org.apache.iceberg.rest.requests.UpdateNamespacePropertiesRequest;
import org.apache.iceberg.rest.requests.UpdateTableRequest;
import org.apache.iceberg.rest.responses.ConfigResponse;
import org.apache.iceberg.rest.responses.ErrorResponse;
import org.jspecify.annotations.Nullable;

/**
 * A REST catalog on loopback, from the library's handlers. It wants the bearer token {@link
 * #TOKEN}.
 */
final class RestServer implements AutoCloseable {
  static final String TOKEN = "made-up-bearer";

  private final JdbcCatalog catalog =
      new JdbcCatalog(properties -> new IcebergFileIo(StorageSettings.NONE), null, true);
  private final ObjectMapper json = new ObjectMapper();
  private final HttpServer server;

  RestServer(Path warehouse) throws IOException {
    catalog.initialize(
        "server",
        Map.of(
            "uri",
            "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1",
            "warehouse",
            warehouse.toString()));
    json.setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)
        .setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE);
    RESTSerializers.registerAll(json);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/v1/", this::serve);
    server.start();
  }

  String uri() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    catalog.close();
  }

  private void serve(HttpExchange exchange) throws IOException {
    int status;
    Object body;
    try {
      if (!Objects.equals(
          exchange.getRequestHeaders().getFirst("Authorization"), "Bearer " + TOKEN)) {
        throw new NotAuthorizedException(
            "Refused: %s", exchange.getRequestHeaders().getFirst("Authorization"));
      }
      body = answer(exchange);
      status = body == null ? 204 : 200;
    } catch (RuntimeException e) {
      String type = e.getClass().getSimpleName();
      status =
          type.startsWith("NoSuch")
              ? 404
              : type.equals("NotAuthorizedException")
                  ? 401
                  : type.matches("(AlreadyExists|CommitFailed|NamespaceNotEmpty).*") ? 409 : 400;
      body =
          ErrorResponse.builder()
              .responseCode(status)
              .withType(type)
              .withMessage(e.getMessage())
              .build();
    }
    byte[] bytes = body == null ? new byte[0] : json.writeValueAsBytes(body);
    exchange.sendResponseHeaders(status, body == null ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  private @Nullable Object answer(HttpExchange exchange) throws IOException {
    String[] path = exchange.getRequestURI().getPath().substring("/v1/".length()).split("/", -1);
    String query = Objects.toString(exchange.getRequestURI().getQuery(), "");
    InputStream in = exchange.getRequestBody();
    Namespace namespace =
        path.length > 1 ? Namespace.of(path[1].split("\037", -1)) : Namespace.empty();
    TableIdentifier table = path.length > 3 ? TableIdentifier.of(namespace, path[3]) : null;
    switch (exchange.getRequestMethod() + " " + path[0] + " " + path.length) {
      case "GET config 1":
        return ConfigResponse.builder().build();
      case "GET namespaces 1":
        Matcher parent = Pattern.compile("parent=([^&]*)").matcher(query);
        return CatalogHandlers.listNamespaces(
            catalog, parent.find() ? Namespace.of(parent.group(1).split("\037", -1)) : namespace);
      case "POST namespaces 1":
        return CatalogHandlers.createNamespace(
            catalog, json.readValue(in, CreateNamespaceRequest.class));
      case "GET namespaces 2":
        return CatalogHandlers.loadNamespace(catalog, namespace);
      case "GET namespaces 3":
        return CatalogHandlers.listTables(catalog, namespace);
      case "POST namespaces 3":
        if (path[2].equals("properties")) {
          return CatalogHandlers.updateNamespaceProperties(
              catalog, namespace, json.readValue(in, UpdateNamespacePropertiesRequest.class));
        }
        CreateTableRequest create = json.readValue(in, CreateTableRequest.class);
        return create.stageCreate()
            ? CatalogHandlers.stageTableCreate(catalog, namespace, create)
            : CatalogHandlers.createTable(catalog, namespace, create);
      case "GET namespaces 4":
        return CatalogHandlers.loadTable(catalog, table, RESTCatalogProperties.SnapshotMode.ALL);
      case "POST namespaces 4":
        return CatalogHandlers.updateTable(
            catalog, table, json.readValue(in, UpdateTableRequest.class));
      case "POST tables 2":
        CatalogHandlers.renameTable(catalog, json.readValue(in, RenameTableRequest.class));
        return null;
      case "DELETE namespaces 2":
        CatalogHandlers.dropNamespace(catalog, namespace);
        return null;
      case "DELETE namespaces 4":
        catalog.dropTable(table, query.contains("purgeRequested=true"));
        return null;
      case "POST namespaces 5":
        return null;
      default:
        throw new IllegalArgumentException(exchange.getRequestURI().toString());
    }
  }
}
