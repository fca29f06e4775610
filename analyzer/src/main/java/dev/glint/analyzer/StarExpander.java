package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.error.SqlError;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Expands {@code *}, {@code t.*}, {@code struct.*} and patterns of column names. */
final class StarExpander {
  private final ExpressionResolver resolver;
  private final AnalysisContext environment;

  StarExpander(ExpressionResolver resolver) {
    this.resolver = resolver;
    this.environment = resolver.environment();
  }

  static boolean expands(Expr node) {
    return node instanceof Expr.Star
        || node instanceof Expr.ColumnPattern
        || (node instanceof Expr.PlanColumn column && column.selectsSeveral())
        || (node instanceof Expr.Resolved resolved
            && resolved.expression() instanceof ColumnReference.Several);
  }

  List<Term> expand(Expr node) {
    if (node instanceof Expr.Star star) {
      try {
        List<Term> terms =
            star.qualifier().isEmpty()
                ? Lists.map(resolver.input().columns(), Term::of)
                : qualified(star.qualifier());
        return star.except().isEmpty() ? terms : except(terms, star.except());
      } catch (SqlError e) {
        throw e.at(star.origin());
      }
    }
    if (node instanceof Expr.ColumnPattern pattern) {
      List<ScopeColumn> columns =
          pattern.qualifier().isEmpty()
              ? resolver.input().columns()
              : ofTable(pattern.qualifier(), resolver.input());
      return Lists.map(matching(columns, pattern.regex(), environment.semantics()), Term::of);
    }
    ColumnReference.Several several =
        (ColumnReference.Several) ((Expr.Resolved) environment.bind(node)).expression();
    return Lists.map(
        several.columns(), reference -> resolver.resolve(new Expr.Resolved(reference)));
  }

  static List<ScopeColumn> matching(List<ScopeColumn> columns, String regex, Semantics semantics) {
    try {
      Pattern pattern =
          Pattern.compile(regex, semantics.caseSensitive() ? 0 : Pattern.CASE_INSENSITIVE);
      return columns.stream().filter(column -> pattern.matcher(column.name()).matches()).toList();
    } catch (PatternSyntaxException e) {
      throw QueryErrors.invalidPattern(regex, e.getDescription());
    }
  }

  /** The columns of one table, with its keys that USING has hidden first. */
  List<ScopeColumn> ofTable(List<String> qualifier, Scope scope) {
    return Stream.concat(
            scope.hidden().stream().filter(column -> !MetadataColumns.is(column)),
            scope.columns().stream())
        .filter(
            column ->
                ColumnIndex.qualifies(qualifier, column.qualifier(), environment.caseSensitive()))
        .toList();
  }

  private List<Term> qualified(List<String> qualifier) {
    List<ScopeColumn> own = ofTable(qualifier, resolver.input());
    if (!own.isEmpty()) {
      return Lists.map(own, Term::of);
    }
    if (!isColumn(qualifier, resolver.input())) {
      OuterQueryLink link = environment.correlation();
      if (link == null) {
        throw NameErrors.unknownStarTarget(qualifier);
      }
      List<ScopeColumn> outer = ofTable(qualifier, link.outer().input());
      if (!outer.isEmpty()) {
        return Lists.map(outer, column -> ExpressionResolver.outer(column, link));
      }
      if (!isColumn(qualifier, link.outer().input())) {
        throw NameErrors.unknownStarTarget(qualifier);
      }
    }
    Term struct = resolver.resolve(new Expr.Name(qualifier, null));
    if (!(struct.type() instanceof StructType)) {
      throw NameErrors.starOfNonStruct(qualifier, struct.type());
    }
    return NestedValues.fields(struct.expression());
  }

  private boolean isColumn(List<String> name, Scope scope) {
    return scope.find(name, environment.caseSensitive()) != null;
  }

  private List<Term> except(List<Term> terms, List<Expr.Name> names) {
    List<ScopeColumn> columns = new ArrayList<>();
    for (Term term : terms) {
      ScopeColumn column = term.column();
      columns.add(
          column != null
              ? column
              : new ScopeColumn(Attribute.fresh(requireNonNull(term.name()), term.expression())));
    }
    Scope scope = new Scope(columns);
    Map<Attribute, List<List<String>>> paths = new HashMap<>();
    for (Expr.Name name : names) {
      Namespace.Match match = scope.find(name.parts(), environment.caseSensitive());
      if (match == null) {
        throw NameErrors.unknownColumn(name.parts(), Lists.map(columns, ScopeColumn::qualifiedName))
            .at(name.origin());
      }
      paths
          .computeIfAbsent(match.column().attribute(), key -> new ArrayList<>())
          .add(name.parts().subList(match.parts(), name.parts().size()));
    }
    List<Term> kept = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      keep(terms.get(i), paths.getOrDefault(columns.get(i).attribute(), List.of()), kept);
    }
    return kept;
  }

  /** Adds what is left of a value without the fields at some paths; an empty path is all of it. */
  private void keep(Term value, List<List<String>> paths, List<Term> kept) {
    if (paths.isEmpty()) {
      kept.add(value);
      return;
    }
    List<String> name = List.of(requireNonNull(value.name()));
    if (paths.stream().anyMatch(List::isEmpty)) {
      if (paths.size() > 1) {
        throw NameErrors.overlappingExcept(name);
      }
      return;
    }
    if (!(value.type() instanceof StructType struct)) {
      throw Kind.of(value.type()).isNested()
          ? NameErrors.exceptInsideNonStruct(Lists.concat(name, paths.get(0)))
          : NameErrors.notNested(value.text(), value.type());
    }
    NestedValues values = new NestedValues(environment);
    Map<Integer, List<List<String>>> byField = new HashMap<>();
    for (List<String> path : paths) {
      byField
          .computeIfAbsent(values.position(struct, path.get(0)), key -> new ArrayList<>())
          .add(path.subList(1, path.size()));
    }
    List<Term> fields = NestedValues.fields(value.expression());
    List<Term> remaining = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      keep(fields.get(i), byField.getOrDefault(i, List.of()), remaining);
    }
    kept.add(value.on(values.struct(remaining)));
  }
}
