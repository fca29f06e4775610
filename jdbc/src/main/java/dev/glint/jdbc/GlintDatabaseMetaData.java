package dev.glint.jdbc;

import dev.glint.analyzer.CharTypes;
import dev.glint.error.SqlError;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.session.state.NamedFunction;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.types.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lists the catalog. JDBC's schemas are Glint's databases. A session's temporary views are in no
 * schema, which is how tools come to write their names without one.
 */
final class GlintDatabaseMetaData extends EmptyMetadataResults {
  private static final String CATALOG = ObjectName.CATALOG;
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";
  private static final String MATERIALIZED_VIEW = "MATERIALIZED VIEW";
  private static final int DECIMAL_RADIX = 10;

  private final GlintConnection connection;

  GlintDatabaseMetaData(GlintConnection connection) {
    this.connection = connection;
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return connection.url();
  }

  @Override
  public String getUserName() {
    return System.getProperty("user.name", "");
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    return connection.isReadOnly();
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    InMemoryRows rows = InMemoryRows.of("TABLE_CAT");
    state().catalogs().names().forEach(rows::add);
    return result(rows);
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return getSchemas(null, null);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schema)
      throws SQLException {
    InMemoryRows rows = InMemoryRows.of("TABLE_SCHEM TABLE_CATALOG");
    for (DatabaseName place : databases(catalog, schema)) {
      rows.add(place.database(), place.catalog());
    }
    return result(rows.sortedBy(1, 0));
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return result(InMemoryRows.of("TABLE_TYPE").add(MATERIALIZED_VIEW).add(TABLE).add(VIEW));
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      String @Nullable [] types)
      throws SQLException {
    InMemoryRows rows =
        InMemoryRows.of(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME
            SELF_REFERENCING_COL_NAME REF_GENERATION
            """);
    for (NamedRelation named : tables(catalog, schema, table)) {
      String type =
          named.materialization() != null ? MATERIALIZED_VIEW : named.isView() ? VIEW : TABLE;
      if (types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase)) {
        rows.add(catalogOf(named), schemaOf(named), named.name(), type, named.comment());
      }
    }
    return result(rows.sortedBy(3, 0, 1, 2));
  }

  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    InMemoryRows rows =
        InMemoryRows.of(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int
            BUFFER_LENGTH:int DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS COLUMN_DEF
            SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int
            IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short
            IS_AUTOINCREMENT IS_GENERATEDCOLUMN
            """);
    Predicate<String> wanted = like(column);
    for (NamedRelation named : tables(catalog, schema, table)) {
      StructField[] fields = Errors.translating(named::schema).fields();
      for (int i = 0; i < fields.length; i++) {
        if (wanted.test(fields[i].name())) {
          addColumn(rows, named, fields[i], i + 1);
        }
      }
    }
    return result(rows.sortedBy(0, 1, 2));
  }

  private static void addColumn(
      InMemoryRows rows, NamedRelation table, StructField field, int position) {
    TableRules rules = rulesOf(table);
    DataType declared = CharTypes.declared(field);
    JdbcType type = JdbcType.of(declared);
    Kind kind = Kind.of(field.dataType());
    boolean hasDigits = (kind.isNumeric() && !kind.isFloating()) || type.code() == Types.TIMESTAMP;
    rows.add(
        catalogOf(table),
        schemaOf(table),
        table.name(),
        field.name(),
        type.code(),
        JdbcType.name(declared),
        type.precision(),
        null,
        hasDigits ? type.scale() : null,
        kind.isNumeric() ? DECIMAL_RADIX : null,
        field.nullable() ? columnNullable : columnNoNulls,
        field.getComment().orElse(null),
        table.stored() instanceof Table stored
            ? stored.description().defaults().get(field.name())
            : null,
        null,
        null,
        kind == Kind.STRING ? (int) Math.min(4L * type.precision(), Integer.MAX_VALUE) : null,
        position,
        field.nullable() ? "YES" : "NO",
        null,
        null,
        null,
        null,
        rules.identities().containsKey(field.name()) ? "YES" : "NO",
        rules.generated().containsKey(field.name()) ? "YES" : "NO");
  }

  private static TableRules rulesOf(NamedRelation named) {
    return named.stored() instanceof Table table ? table.description().rules() : TableRules.NONE;
  }

  @Override
  public ResultSet getPrimaryKeys(@Nullable String catalog, @Nullable String schema, String table)
      throws SQLException {
    InMemoryRows rows =
        InMemoryRows.of("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:short PK_NAME");
    for (NamedRelation named : tables(catalog, schema, table)) {
      for (Constraint key : rulesOf(named).constraints()) {
        if (key.form() == Constraint.Form.PRIMARY_KEY && named.name().equalsIgnoreCase(table)) {
          for (String column : key.columns()) {
            rows.add(
                catalogOf(named),
                schemaOf(named),
                named.name(),
                column,
                (short) (key.columns().indexOf(column) + 1),
                key.name());
          }
        }
      }
    }
    return result(rows.sortedBy(3));
  }

  /** Functions belong to no catalog or schema, and can be called from any. */
  @Override
  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schema, @Nullable String function)
      throws SQLException {
    Map<String, Declaration> all = new TreeMap<>();
    for (Family family : BuiltIns.INSTANCE.families()) {
      for (Declaration declaration : family.declarations()) {
        if (declaration.isListed()) {
          declaration.names().forEach(name -> all.put(name, declaration));
        }
      }
    }
    all.putAll(state().functions());
    all.keySet().removeIf(like(function).and(name -> name.matches("\\w+")).negate());
    InMemoryRows rows =
        InMemoryRows.of(
            "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:short SPECIFIC_NAME");
    all.forEach(
        (name, declaration) -> {
          boolean table = declaration.role() == Declaration.Role.GENERATOR;
          int type = table ? functionReturnsTable : functionNoTable;
          rows.add(null, null, name, declaration.description(), type, name);
        });
    for (DatabaseDescription database : state().catalog().databases()) {
      for (NamedFunction inSql : state().sqlFunctions(database.name())) {
        ObjectName name = inSql.definition().name();
        boolean listed =
            inSql.temporary()
                ? database.name().equals(DatabaseDescription.DEFAULT.name())
                : like(schema).test(name.database());
        if (listed && like(function).test(name.name())) {
          rows.add(
              inSql.temporary() ? null : name.catalog(),
              inSql.temporary() ? null : name.database(),
              name.name(),
              inSql.description(),
              inSql.definition().givesTable() ? functionReturnsTable : functionNoTable,
              name.name());
        }
      }
    }
    return result(rows);
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return result(TypeInfoRows.rows());
  }

  /** A database inside another is listed with dots between its levels. */
  private List<DatabaseName> databases(@Nullable String catalog, @Nullable String schema)
      throws SQLException {
    List<DatabaseName> found = new ArrayList<>();
    for (String name : state().catalogs().names()) {
      if (catalog == null ? isSupported(name) : catalog.equalsIgnoreCase(name)) {
        found.addAll(Errors.translating(() -> withNested(name, state().databases(name))));
        if (name.equals(CATALOG) && !state().views(true).names().isEmpty()) {
          found.add(new DatabaseName(CATALOG, ObjectName.GLOBAL_TEMP));
        }
      }
    }
    Predicate<String> wanted = like(schema);
    return found.stream().filter(place -> wanted.test(place.database())).toList();
  }

  /**
   * Settings that were made for Spark may declare catalogs that Glint lacks. Those hide no others.
   */
  private boolean isSupported(String catalog) {
    try {
      if (!catalog.equals(CATALOG)) {
        state().formatCatalog(catalog);
      }
      return true;
    } catch (SqlError e) {
      // Any other fault is reported when the catalog is listed.
      return !e.condition().startsWith("UNSUPPORTED_FEATURE");
    }
  }

  private List<DatabaseName> withNested(String catalog, List<DatabaseDescription> databases) {
    List<DatabaseName> all = new ArrayList<>();
    for (DatabaseDescription database : databases) {
      all.add(new DatabaseName(catalog, database.name()));
      if (!catalog.equals(CATALOG)) {
        all.addAll(withNested(catalog, state().formatCatalog(catalog).databases(database.name())));
      }
    }
    return all;
  }

  private List<NamedRelation> tables(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    List<NamedRelation> tables = new ArrayList<>();
    for (DatabaseName place : databases(catalog, schema)) {
      tables.addAll(Errors.translating(() -> state().list(place.key())));
    }
    tables.removeIf(named -> schemaOf(named) == null);
    boolean inCatalog = catalog == null || catalog.isEmpty() || catalog.equalsIgnoreCase(CATALOG);
    if (inCatalog && like(schema).test("")) {
      state().list(ObjectName.GLOBAL_TEMP).stream()
          .filter(named -> schemaOf(named) == null)
          .forEach(tables::add);
    }
    Predicate<String> wanted = like(table);
    tables.removeIf(named -> !wanted.test(named.name()));
    return tables;
  }

  private static @Nullable String catalogOf(NamedRelation named) {
    return named.isTemporary() ? null : named.parts().get(0);
  }

  private static @Nullable String schemaOf(NamedRelation named) {
    return named.database().isEmpty() ? null : named.database();
  }

  /** A pattern of {@code %}, {@code _} and backslash escapes, in any letter case; null is all. */
  private static Predicate<String> like(@Nullable String pattern) {
    if (pattern == null) {
      return name -> true;
    }
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '%' || c == '_') {
        regex.append(c == '%' ? ".*" : ".");
      } else {
        char literal = c == '\\' && i + 1 < pattern.length() ? pattern.charAt(++i) : c;
        regex.append(literal < 128 && !Character.isLetterOrDigit(literal) ? "\\" : "");
        regex.append(literal);
      }
    }
    return Pattern.compile("(?isu)" + regex).asMatchPredicate();
  }

  private SessionState state() {
    return connection.session().state();
  }

  private ResultSet result(InMemoryRows rows) throws SQLException {
    connection.checkOpen();
    return rows.toResultSet(ZoneOffset.UTC);
  }
}
