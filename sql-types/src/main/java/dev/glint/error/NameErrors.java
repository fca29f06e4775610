package dev.glint.error;

import dev.glint.algorithms.EditDistance;
import dev.glint.sql.types.DataType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Errors in finding what a name in a query stands for. */
public final class NameErrors {
  private static final int MAX_SUGGESTIONS = 5;

  private NameErrors() {}

  /** A name in backticks, part by part. */
  public static String quoted(List<String> parts) {
    StringJoiner text = new StringJoiner(".");
    parts.forEach(part -> text.add(quoted(part)));
    return text.toString();
  }

  /** A name of one part in backticks. */
  public static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** {@code candidates} are the qualified names of the columns that there are. */
  public static SqlError unknownColumn(List<String> name, List<List<String>> candidates) {
    return SqlError.analysis(
            candidates.isEmpty()
                ? "UNRESOLVED_COLUMN.WITHOUT_SUGGESTION"
                : "UNRESOLVED_COLUMN.WITH_SUGGESTION",
            "42703",
            "There is no column " + quoted(name) + "." + advice(name, candidates, "columns"))
        .with("objectName", quoted(name))
        .with(
            "proposal",
            String.join(
                ", ", nearest(ranked(name, candidates)).stream().map(Map.Entry::getKey).toList()));
  }

  /** A column that a DataFrame method takes by name. */
  public static SqlError unknownAmong(String name, List<String> columns) {
    return SqlError.analysis(
        "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES",
        "42703",
        "There is no column " + quoted(name) + "." + advice(name, columns, "columns"));
  }

  public static SqlError unknownUsingColumn(String name, String side, List<String> columns) {
    return SqlError.analysis(
            "UNRESOLVED_USING_COLUMN_FOR_JOIN",
            "42703",
            "The "
                + side
                + " side of the join has no column "
                + quoted(name)
                + "."
                + advice(name, columns, "columns"))
        .with("colName", quoted(name))
        .with("side", side)
        .with("suggestion", list(columns));
  }

  public static SqlError ambiguousColumn(List<String> name, List<List<String>> candidates) {
    return SqlError.analysis(
            "AMBIGUOUS_REFERENCE",
            "42704",
            quoted(name)
                + " could be any of "
                + String.join(", ", candidates.stream().map(NameErrors::quoted).toList())
                + ". Qualify it, or rename the columns.")
        .with("name", quoted(name))
        .with(
            "referenceNames",
            candidates.stream().map(NameErrors::quoted).sorted().toList().toString());
  }

  public static SqlError ambiguousLateralAlias(String name) {
    return SqlError.analysis(
        "AMBIGUOUS_LATERAL_COLUMN_ALIAS",
        "42702",
        "Several earlier items of the SELECT are named " + quoted(name) + ".");
  }

  public static SqlError ambiguousSelfJoin(String name) {
    return SqlError.analysis(
        "AMBIGUOUS_COLUMN_REFERENCE",
        "42702",
        "The column "
            + quoted(name)
            + " is on both sides of a join, since both come from one Dataset. Name the sides, as in"
            + " df.as(\"a\").join(df.as(\"b\"), ...), and write col(\"a."
            + name
            + "\").");
  }

  public static SqlError columnOfUnknownPlan(String name) {
    return SqlError.analysis(
            "CANNOT_RESOLVE_DATAFRAME_COLUMN",
            "42704",
            "The column "
                + quoted(name)
                + " belongs to a DataFrame that this one is not made from.")
        .with("name", '"' + name + '"');
  }

  public static SqlError foreignColumn(String name, List<String> columns) {
    return SqlError.analysis(
        columns.contains(name)
            ? "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_APPEAR_IN_OPERATION"
            : "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
        "XX000",
        "The column "
            + quoted(name)
            + " belongs to another Dataset, or has since been dropped or replaced."
            + (columns.contains(name)
                ? " For this Dataset's column of that name, write col(\"" + name + "\")."
                : ""));
  }

  public static SqlError unknownField(String name, List<String> fields) {
    return SqlError.analysis(
            "FIELD_NOT_FOUND",
            "42704",
            "The struct has no field " + quoted(name) + "." + advice(name, fields, "fields"))
        .with("fieldName", quoted(name))
        .with("fields", list(fields));
  }

  public static SqlError ambiguousField(String name) {
    return SqlError.analysis(
        "AMBIGUOUS_REFERENCE_TO_FIELDS",
        "42000",
        "The struct has several fields named " + quoted(name) + ".");
  }

  public static SqlError notNested(String value, DataType type) {
    return SqlError.analysis(
        "INVALID_EXTRACT_BASE_FIELD_TYPE",
        "42000",
        "Only a struct, an array or a map has parts, and "
            + value
            + " is of type "
            + type.sql()
            + ".");
  }

  public static SqlError fieldNameNotText(String index) {
    return SqlError.analysis(
        "INVALID_EXTRACT_FIELD_TYPE",
        "42000",
        "A struct's field is named by a string literal, not by " + index + ".");
  }

  public static SqlError unknownTable(List<String> name, Collection<String> tables) {
    return SqlError.analysis(
            "TABLE_OR_VIEW_NOT_FOUND",
            "42P01",
            "There is no table or view "
                + quoted(name)
                + "."
                + advice(name.get(name.size() - 1), tables, "tables"))
        .with("relationName", quoted(name));
  }

  public static SqlError unknownFunction(List<String> name, Collection<String> functions) {
    return SqlError.analysis(
            "UNRESOLVED_ROUTINE",
            "42883",
            "There is no function "
                + quoted(name)
                + "."
                + advice(name.get(name.size() - 1), functions, "functions"))
        .with("routineName", quoted(name));
  }

  public static SqlError unknownTableFunction(String name) {
    return SqlError.analysis(
        "UNRESOLVABLE_TABLE_VALUED_FUNCTION",
        "42883",
        "There is no table function " + quoted(name) + ".");
  }

  public static SqlError notTableFunction(String name) {
    return SqlError.analysis(
        "NOT_A_TABLE_FUNCTION",
        "42887",
        quoted(name) + " gives a value, not rows, so it cannot stand in FROM.");
  }

  public static SqlError unknownStarTarget(List<String> qualifier) {
    return SqlError.analysis(
        "CANNOT_RESOLVE_STAR_EXPAND",
        "42704",
        "There is no table or struct " + quoted(qualifier) + " for * to expand.");
  }

  public static SqlError starOfNonStruct(List<String> qualifier, DataType type) {
    return SqlError.analysis(
        "CANNOT_RESOLVE_STAR_EXPAND",
        "42704",
        "* expands a table or a struct, and "
            + quoted(qualifier)
            + " is of type "
            + type.sql()
            + ".");
  }

  public static SqlError misplacedStar() {
    return SqlError.analysis(
        "INVALID_USAGE_OF_STAR_OR_REGEX",
        "42000",
        "* can only be an item of a SELECT, or an argument of a function.");
  }

  public static SqlError qualifiedStarInCount(List<String> qualifier) {
    return SqlError.analysis(
        "INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT",
        "42000",
        "count(" + quoted(qualifier) + ".*) is unclear. Write count(*), or list the columns.");
  }

  public static SqlError overlappingExcept(List<String> name) {
    return SqlError.analysis(
        "EXCEPT_OVERLAPPING_COLUMNS",
        "42702",
        "EXCEPT leaves out " + quoted(name) + ", or a part of it, twice.");
  }

  public static SqlError exceptInsideNonStruct(List<String> name) {
    return SqlError.analysis(
        "EXCEPT_NESTED_COLUMN_INVALID_TYPE",
        "428H2",
        "EXCEPT can leave out only fields of structs, not " + quoted(name) + ".");
  }

  public static SqlError duplicateColumn(String name) {
    return SqlError.analysis(
            "COLUMN_ALREADY_EXISTS", "42711", "The column " + quoted(name) + " is named twice.")
        .with("columnName", quoted(name));
  }

  public static SqlError duplicateCommonTable(String name) {
    return SqlError.analysis(
        "DUPLICATED_CTE_NAMES", "42602", "WITH defines " + quoted(name) + " twice.");
  }

  public static SqlError duplicateLambdaParameter(String name) {
    return SqlError.analysis(
        "INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES",
        "42K0D",
        "The lambda has two parameters named " + quoted(name) + ".");
  }

  public static SqlError unboundParameter(String parameter) {
    return SqlError.analysis(
        "UNBOUND_SQL_PARAMETER",
        "42P02",
        "No value was given for the parameter " + parameter + ".");
  }

  public static SqlError namedArgumentsNotTaken(String function) {
    return SqlError.analysis(
        "NAMED_PARAMETERS_NOT_SUPPORTED", "4274K", quoted(function) + " takes no named arguments.");
  }

  public static SqlError unknownParameterName(
      String function, String name, List<String> parameters) {
    return SqlError.analysis(
        "UNRECOGNIZED_PARAMETER_NAME",
        "4274K",
        quoted(function)
            + " has no parameter "
            + quoted(name)
            + "."
            + advice(name, parameters, "parameters"));
  }

  public static SqlError parameterGivenTwice(String function, String name, boolean byPosition) {
    return SqlError.analysis(
        "DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT."
            + (byPosition ? "BOTH_POSITIONAL_AND_NAMED" : "DOUBLE_NAMED_ARGUMENT_REFERENCE"),
        "4274K",
        "The call of " + quoted(function) + " gives " + quoted(name) + " twice.");
  }

  public static SqlError positionalAfterNamed(String function) {
    return SqlError.analysis(
        "UNEXPECTED_POSITIONAL_ARGUMENT",
        "4274K",
        "In the call of " + quoted(function) + ", an argument without a name follows a named one.");
  }

  public static SqlError parameterMissing(String function, String name) {
    return SqlError.analysis(
        "REQUIRED_PARAMETER_NOT_FOUND",
        "4274K",
        "The call of " + quoted(function) + " gives no " + quoted(name) + ".");
  }

  private static String advice(String name, Collection<String> candidates, String plural) {
    return advice(List.of(name), candidates.stream().map(List::of).toList(), plural);
  }

  /** Offers the one name that is close, or else the nearest few. */
  private static String advice(List<String> name, List<List<String>> candidates, String plural) {
    List<Map.Entry<String, Integer>> ranked = ranked(name, candidates);
    List<Map.Entry<String, Integer>> nearest = nearest(ranked);
    if (nearest.isEmpty()) {
      return "";
    }
    int best = nearest.get(0).getValue();
    if (best <= (String.join(".", name).length() + 1) / 3
        && (nearest.size() == 1 || nearest.get(1).getValue() > best)) {
      return " Did you mean " + nearest.get(0).getKey() + "?";
    }
    return (ranked.size() > nearest.size() ? " The nearest " : " The ")
        + plural
        + " are: "
        + String.join(", ", nearest.stream().map(Map.Entry::getKey).toList())
        + ".";
  }

  /** The candidates, quoted and as long as the name, each with its distance from it. */
  private static List<Map.Entry<String, Integer>> ranked(
      List<String> name, List<List<String>> candidates) {
    String wanted = String.join(".", name).toLowerCase(Locale.ROOT);
    Map<String, Integer> distances = new LinkedHashMap<>();
    for (List<String> candidate : candidates) {
      List<String> tail =
          candidate.subList(Math.max(0, candidate.size() - name.size()), candidate.size());
      distances.put(quoted(tail), EditDistance.ofNames(wanted, String.join(".", tail)));
    }
    return distances.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
  }

  private static <T> List<T> nearest(List<T> ranked) {
    return ranked.subList(0, Math.min(MAX_SUGGESTIONS, ranked.size()));
  }

  private static String list(List<String> names) {
    return String.join(", ", names.stream().map(NameErrors::quoted).toList());
  }
}
