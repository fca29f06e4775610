package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.AnalyzerCatalog;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.SqlFunction;
import dev.glint.analyzer.UserTableFunction;
import dev.glint.core.fs.Locations;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.misc.MiscFunctions;
import dev.glint.parser.SqlParser;
import dev.glint.session.run.Execution;
import dev.glint.session.run.GenericPlan;
import dev.glint.session.run.Schemas;
import dev.glint.session.run.TableReference;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.catalog.ViewText;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.AsOf;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SchemaMode;
import dev.glint.types.CastRules;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the names in one statement, or in the text of one view, and notes what they stood for.
 */
public final class NameResolver implements AnalyzerCatalog {
  private final SessionState session;
  private final Semantics semantics;
  private final String database;
  private final boolean seesTemporary;
  private final List<NamedRelation> enclosingViews;
  private final List<NamedRelation> usedTables;
  private final List<String> usedFunctions;
  private final List<String> usedPaths;
  private final List<NameBinding> bindings;
  private final AtomicBoolean ranQuery;
  private final RoutineUses routines;
  private final List<NamedFunction> enclosingFunctions;

  /** Null in a stored view or function, which sees none. */
  private final @Nullable VariableScope variables;

  /**
   * The places in this text whose meaning depends on where it is read, and their full spellings.
   */
  private final Map<Origin, String> relativePaths = new HashMap<>();

  private final Map<Origin, String> bareNames = new HashMap<>();

  NameResolver(SessionState session, Semantics semantics) {
    this.session = session;
    this.semantics = semantics;
    this.database = session.database();
    this.seesTemporary = true;
    this.enclosingViews = List.of();
    this.usedTables = new ArrayList<>();
    this.usedFunctions = new ArrayList<>();
    this.usedPaths = new ArrayList<>();
    this.bindings = new ArrayList<>();
    this.ranQuery = new AtomicBoolean();
    this.routines = new RoutineUses();
    this.enclosingFunctions = List.of();
    this.variables = session.variables();
  }

  private NameResolver(NameResolver outer, NamedRelation view, ViewText text) {
    this(outer, text.semantics(), text.database(), view.isTemporary());
    enclosingViews.add(view);
  }

  /** For text that was written earlier, under other settings and in another database. */
  private NameResolver(
      NameResolver outer, Semantics semantics, String database, boolean seesTemporary) {
    this.session = outer.session;
    this.semantics = semantics;
    this.database = database;
    this.seesTemporary = seesTemporary;
    this.enclosingViews = new ArrayList<>(outer.enclosingViews);
    this.usedTables = outer.usedTables;
    this.usedFunctions = outer.usedFunctions;
    this.usedPaths = outer.usedPaths;
    this.bindings = outer.bindings;
    this.ranQuery = outer.ranQuery;
    this.routines = outer.routines;
    this.enclosingFunctions = new ArrayList<>(outer.enclosingFunctions);
    this.variables = seesTemporary ? session.variables().ofSession() : null;
  }

  public Analyzer analyzer() {
    if (session.database().equals(DatabaseDescription.DEFAULT.name())) {
      return new Analyzer(semantics, this);
    }
    Map<String, String> others = new HashMap<>(semantics.others());
    others.put(MiscFunctions.CURRENT_CATALOG, session.namespace().catalog());
    others.put(MiscFunctions.CURRENT_DATABASE, session.namespace().database());
    return new Analyzer(
        new Semantics(semantics.ansi(), semantics.zone(), semantics.caseSensitive(), others), this);
  }

  /** The tables and views that have been read so far, directly or through views. */
  public List<NamedRelation> usedTables() {
    return usedTables;
  }

  /** What the names of tables and views have stood for so far. */
  public List<NameBinding> bindings() {
    return bindings;
  }

  /** Whether resolving has looked at files or rows, which may be different the next time. */
  public boolean hasReadData() {
    return !usedPaths.isEmpty() || ranQuery.get();
  }

  /**
   * Fails if anything has been used that a stored view or function would outlive; {@code error}
   * takes its kind and name.
   */
  public void checkNothingTemporary(BiFunction<String, String, SqlError> error) {
    for (NamedRelation used : usedTables) {
      if (used.isTemporary()) {
        throw error.apply("view", used.toString());
      }
    }
    for (NamedFunction used : routines.functions()) {
      if (used.temporary()) {
        throw error.apply("function", used.toString());
      }
    }
    if (!usedFunctions.isEmpty()) {
      throw error.apply("function", usedFunctions.get(0));
    } else if (!routines.variables().isEmpty()) {
      throw error.apply("variable", routines.variables().iterator().next().name());
    }
  }

  @Override
  public @Nullable Entry find(QualifiedName name, Map<String, String> options) {
    NamedRelation named = NamedRelation.find(session, name, seesTemporary, database);
    bindings.add(
        new NameBinding(name, seesTemporary, database, NameBinding.meaning(session, named)));
    TableAddress address =
        named != null && named.stored() instanceof Table table ? table.address() : null;
    if (address != null && ObjectName.isPath(name.last())) {
      noteRelative(address.format(), name.last(), name.origin());
    }
    if (named != null && !options.isEmpty()) {
      if (address == null) {
        Options given = new Options(options);
        throw given.get(AsOf.VERSION) != null || given.get(AsOf.TIMESTAMP) != null
            ? TableFormatErrors.noTimeTravel(named.toString())
            : GeneralErrors.unsupported(
                "options on a table or view; state them where it is created");
      }
      usedPaths.add(address.location());
      return new Entry(
          named.parts(),
          ResolvedQuery.scan(
              TableReference.to(
                  session.formatTables().reopen(named.table("A read with options"), options))));
    }
    if (named != null && name.qualifier().isEmpty() && name.origin() != null) {
      bareNames.put(name.origin(), SqlText.name(named.parts()));
    }
    return named == null ? null : new Entry(named.parts(), query(named));
  }

  /** The query that reads a table or view. */
  public ResolvedQuery query(NamedRelation named) {
    usedTables.add(named);
    ResolvedQuery cached = session.shared().caches().queryOf(named.target());
    if (named.temporary() instanceof TemporaryView.OfQuery view) {
      return view.query();
    } else if (named.stored() instanceof Table table) {
      return cached != null ? cached : ResolvedQuery.scan(TableReference.to(table));
    }
    // A cached view is expanded all the same, so that what it uses is known.
    ResolvedQuery expanded;
    if (named.temporary() instanceof TemporaryView.OfSql view) {
      expanded = expand(named, view.text(), view.parsed());
    } else {
      ViewText text = ((StoredView) requireNonNull(named.stored())).text();
      expanded =
          expand(
              named,
              text,
              new NameResolver(this, named, text).parser(text.semantics()).query(text.sql()));
    }
    return cached != null ? cached : expanded;
  }

  @Override
  public @Nullable ResolvedQuery file(
      @Nullable String format, String path, Map<String, String> options, @Nullable Origin origin) {
    if (format != null && TableFormats.find(format) == null && Formats.find(format) == null) {
      return null;
    }
    ResolvedQuery files =
        ResolvedQuery.scan(session.openFiles(format, List.of(path), options, null));
    usedPaths.add(path);
    noteRelative(format, path, origin);
    return files;
  }

  private void noteRelative(@Nullable String format, String path, @Nullable Origin origin) {
    if (origin != null && !Locations.isAbsolute(path)) {
      String absolute = Locations.toPath(path);
      relativePaths.put(
          origin,
          format == null ? SqlText.string(absolute) : SqlText.name(List.of(format, absolute)));
    }
  }

  /** A query's text with absolute paths, so that it means the same files from any folder. */
  public String withAbsolutePaths(String sql) {
    analyzer()
        .analyze(new NameResolver(this, semantics, database, false).parser(semantics).query(sql));
    return SqlText.replaced(sql, relativePaths);
  }

  /** The body of a function that has been {@link #draft drafted}, with absolute paths. */
  public String bodyWithAbsolutePaths(String sql) {
    return SqlText.replaced(sql, relativePaths);
  }

  /** A view's text, spelt so that it means in this session what it meant when the view was made. */
  public String textHere(NamedRelation view, ViewText text) {
    SqlParser parser = parser(text.semantics());
    String sql = text.sql();
    if (!text.database().equals(database)) {
      NameResolver inner = new NameResolver(this, view, text);
      try {
        inner.analyzer().analyze(parser.query(sql));
      } catch (SqlError ignored) {
        // A view that no longer resolves is still shown.
      }
      sql = SqlText.replaced(sql, inner.bareNames);
    }
    return parser.quotesAsUsual() && session.parser().quotesAsUsual() ? sql : parser.portable(sql);
  }

  @Override
  public boolean hidesBuiltIn(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return seesTemporary
        && (session.functions().containsKey(key) || session.temporaryFunctions().containsKey(key))
        && session
            .settings()
            .text("spark.sql.functionResolution.sessionOrder")
            .equalsIgnoreCase("first");
  }

  @Override
  public @Nullable Declaration function(QualifiedName name) {
    boolean ofSession = VariableScope.namesSession(name.qualifier());
    String key = name.last().toLowerCase(Locale.ROOT);
    Declaration function =
        seesTemporary && (ofSession || name.qualifier().isEmpty())
            ? session.functions().get(key)
            : null;
    if (function == null) {
      return null;
    }
    Declaration builtIn = ofSession || hidesBuiltIn(key) ? null : BuiltIns.INSTANCE.find(key);
    if (builtIn != null && builtIn.isListed()) {
      return null;
    }
    usedFunctions.add(key);
    return function;
  }

  @Override
  public @Nullable UserTableFunction tableFunction(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    UserTableFunction function = seesTemporary ? session.tableFunctions().get(key) : null;
    if (function != null) {
      usedFunctions.add(key);
    }
    return function;
  }

  @Override
  public @Nullable UserTableFunction providedTableFunction(String name) {
    return TableFormats.tableFunction(name);
  }

  /** The functions in SQL and the variables that have been used so far. */
  public RoutineUses routines() {
    return routines;
  }

  @Override
  public @Nullable SqlFunction sqlFunction(QualifiedName name) {
    NamedFunction named = NamedFunction.find(session, name, seesTemporary, database);
    if (named == null) {
      return null;
    }
    StoredFunction function = named.definition();
    NameResolver inner =
        new NameResolver(this, function.semantics(), function.database(), named.temporary());
    inner.enclosingFunctions.add(named);
    return inner.inlinable(
        named,
        routines.call(named, enclosingFunctions, inner.parser(function.semantics())),
        function.givesTable() ? function.result() : function.result().apply(0).dataType());
  }

  /**
   * A function that is being made, whose text means what it does here. A null type leaves it to the
   * body.
   */
  public SqlFunction draft(NamedFunction function, @Nullable DataType type) {
    return inlinable(function, RoutineUses.parse(function.definition(), parser(semantics)), type);
  }

  private SqlFunction inlinable(
      NamedFunction named, RoutineUses.Parsed parsed, @Nullable DataType type) {
    StoredFunction function = named.definition();
    return new SqlFunction(
        named.parts(),
        function.parameters(),
        parsed.defaults(),
        function.givesTable(),
        type,
        parsed.body(),
        analyzer());
  }

  @Override
  public @Nullable VariableValue variable(List<String> name) {
    SqlVariable variable = variables == null ? null : variables.find(name);
    if (variable == null) {
      return null;
    }
    routines.variables().add(variable);
    return new VariableValue(variable.name(), variable.value());
  }

  private SqlParser parser(Semantics rules) {
    return new SqlParser(rules, session.redaction())
        .with(new Bindings(Map.of(), List.of(), new ParserConstants(() -> this, rules)));
  }

  @Override
  public Collection<String> tableNames() {
    DatabaseName place = DatabaseName.ofKey(database);
    return place.isOwn() && session.catalog().hasDatabase(database)
        ? session.list(database).stream().map(NamedRelation::name).toList()
        : session.views(false).names();
  }

  @Override
  public List<List<@Nullable Object>> collect(ResolvedQuery query) {
    ranQuery.set(true);
    if (GenericPlan.hasPlaceholders(query.plan())) {
      throw NameErrors.unboundParameter("in a query that decides the columns");
    }
    try (Execution execution = session.execution(query)) {
      return execution.collectValues();
    }
  }

  @Override
  public int maxPivotValues() {
    return session.settings().count(SparkSettings.PIVOT_VALUES);
  }

  @Override
  public int maxTransposedRows() {
    return session.settings().count(SparkSettings.TRANSPOSED_ROWS);
  }

  private ResolvedQuery expand(NamedRelation view, ViewText text, Relation parsed) {
    NameResolver inner = new NameResolver(this, view, text);
    if (enclosingViews.stream().anyMatch(outer -> outer.target().equals(view.target()))) {
      throw CatalogErrors.recursiveView(
          inner.enclosingViews.stream().map(NamedRelation::toString).toList());
    }
    int limit = session.settings().count(SparkSettings.VIEW_DEPTH);
    if (enclosingViews.size() >= limit) {
      throw CatalogErrors.viewsTooDeep(view.toString(), limit);
    }
    int paths = usedPaths.size();
    ResolvedQuery query = inner.analyzer().analyze(parsed);
    SchemaMode mode = SchemaMode.of(view.stored() == null ? Map.of() : view.stored().properties());
    if (mode == SchemaMode.EVOLUTION) {
      Schemas.checkDistinctNames(query.schema(), text.semantics().caseSensitive());
      return ResolvedQuery.of(query.plan(), query.schema());
    } else if (!Arrays.asList(query.schema().fieldNames()).equals(text.queryColumns())
        || !query.schema().sameType(renamed(text.schema(), text.queryColumns()))) {
      boolean ofFiles = mode == SchemaMode.COMPENSATION && usedPaths.size() > paths;
      query =
          inner
              .analyzer()
              .analyze(asDeclared(view, text, query, ofFiles ? SchemaMode.BINDING : mode));
    }
    List<StructField> fields = new ArrayList<>();
    for (StructField declared : text.schema()) {
      StructField actual = query.schema().apply(fields.size());
      fields.add(
          new StructField(
              declared.name(), actual.dataType(), actual.nullable(), declared.metadata()));
    }
    return ResolvedQuery.of(query.plan(), Schemas.of(fields));
  }

  /**
   * The view's columns, picked by name from a query whose tables have changed since. Types inferred
   * from files can change unnoticed, so for files only a widening cast is allowed.
   */
  private Relation asDeclared(
      NamedRelation view, ViewText text, ResolvedQuery query, SchemaMode mode) {
    List<Expr> items = new ArrayList<>();
    for (String column : text.queryColumns()) {
      DataType type = text.schema().apply(items.size()).dataType();
      int index = Schemas.indexOf(query.schema(), column, text.semantics().caseSensitive());
      if (index < 0) {
        throw CatalogErrors.viewLostColumn(view.toString(), column);
      }
      DataType now = query.schema().apply(index).dataType();
      if (mode == SchemaMode.BINDING && !CastRules.canUpCast(now, type)) {
        throw CatalogErrors.viewColumnChanged(view.toString(), column, type.sql(), now.sql());
      }
      items.add(new Expr.Cast(Expr.Name.of(column), mode.evolves() ? now : type, false, null));
    }
    return new Relation.Select(new Relation.Resolved(query), items);
  }

  private static StructType renamed(StructType schema, List<String> names) {
    List<StructField> fields = new ArrayList<>();
    for (StructField field : schema) {
      fields.add(new StructField(names.get(fields.size()), field.dataType(), field.nullable()));
    }
    return Schemas.of(fields);
  }
}
