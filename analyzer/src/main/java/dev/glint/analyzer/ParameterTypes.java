package dev.glint.analyzer;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The types that a statement wants of its {@code ?} markers. It is resolved with an untyped value
 * for each, and every cast of an untyped value is followed back to the markers that it reads.
 */
public final class ParameterTypes {
  /** The value of a marker that has none yet. */
  record Marker(int index) implements Leaf {
    @Override
    public DataType type() {
      return DataTypes.NullType;
    }

    @Override
    public boolean nullable() {
      return true;
    }

    @Override
    public Evaluator bind(ExpressionBinder binder) {
      return Literal.ofNull(type()).bind(binder);
    }
  }

  private final Map<Attribute, List<Expression>> definitions = new HashMap<>();
  private final Map<Integer, DataType> exact = new HashMap<>();
  private final Map<Integer, DataType> accepted = new HashMap<>();

  private boolean complete = true;
  private int zoneConversions;

  private ParameterTypes() {}

  /**
   * If the statement cannot be resolved, the types are those inferred before the error.
   *
   * @param analysis resolves the statement on this thread, and gives all nodes of its plans
   */
  public static ParameterTypes infer(Supplier<List<LogicalPlan>> analysis) {
    ParameterTypes types = new ParameterTypes();
    List<TypeDemands.Demand> demands = new ArrayList<>();
    List<LogicalPlan> nodes;
    try {
      nodes = TypeDemands.collect(demands, analysis);
    } catch (SqlError e) {
      types.complete = false;
      nodes = List.of();
    }
    nodes.forEach(types::define);
    for (TypeDemands.Demand demand : demands) {
      if (!demand.exact() && convertsByZone(demand.value().type(), demand.type())) {
        types.zoneConversions++;
      }
      types.follow(
          demand.value(),
          demand.type(),
          demand.exact() ? types.exact : types.accepted,
          new HashSet<>());
    }
    return types;
  }

  /** The result of an analysis in which markers without a value are allowed, and may be NULL. */
  public static <T extends @Nullable Object> T allowingMarkers(Supplier<T> analysis) {
    return TypeDemands.collect(new ArrayList<>(), analysis);
  }

  /** Whether the whole statement could be resolved without the values. */
  public boolean isComplete() {
    return complete;
  }

  /** How many casts between an instant and a wall clock there are, which use the session's zone. */
  public int zoneConversions() {
    return zoneConversions;
  }

  private static boolean convertsByZone(DataType from, DataType to) {
    if (from instanceof ArrayType source && to instanceof ArrayType target) {
      return convertsByZone(source.elementType(), target.elementType());
    }
    return Kind.of(from).isDatetime()
        && (Kind.of(to).isDatetime() || Kind.of(to) == Kind.STRING)
        && (from instanceof TimestampType) != (to instanceof TimestampType);
  }

  /** The type that a marker, counted from 0, is stored as, cast to or compared with; else VOID. */
  public DataType exactType(int index) {
    return exact.getOrDefault(index, DataTypes.NullType);
  }

  /** Its {@link #exactType}, or else one that its function accepts; else VOID. */
  public DataType acceptedType(int index) {
    return exact.getOrDefault(index, accepted.getOrDefault(index, DataTypes.NullType));
  }

  private void define(LogicalPlan node) {
    List<Attribute> output = node.output();
    if (node instanceof LogicalPlan.Project project) {
      project.computed().forEach((position, value) -> define(output.get(position), value));
    } else if (node instanceof LogicalPlan.Aggregate aggregate) {
      defineEach(output, aggregate.keys());
    } else if (node instanceof LogicalPlan.SetOperation
        || node instanceof LogicalPlan.CommonTable) {
      node.inputs().forEach(input -> defineEach(output, input.output()));
    }
  }

  private void defineEach(List<Attribute> columns, List<? extends Expression> values) {
    for (int i = 0; i < values.size(); i++) {
      define(columns.get(i), values.get(i));
    }
  }

  private void define(Attribute column, Expression value) {
    definitions.computeIfAbsent(column, key -> new ArrayList<>()).add(value);
  }

  private void follow(
      Expression value, DataType type, Map<Integer, DataType> found, Set<Attribute> seen) {
    if (type instanceof NullType) {
      return;
    }
    if (value instanceof Marker marker) {
      found.putIfAbsent(marker.index(), type);
    } else if (value instanceof Attribute column && seen.add(column)) {
      definitions
          .getOrDefault(column, List.of())
          .forEach(source -> follow(source, type, found, seen));
    } else if (value instanceof OuterReference outer) {
      follow(outer.column(), type, found, seen);
    } else if (value instanceof Subquery subquery && subquery.form() == Subquery.Form.SCALAR) {
      follow(subquery.plan().output().get(0), type, found, seen);
    } else {
      List<Expression> parts = value.children();
      for (int i = 0; i < parts.size(); i++) {
        follow(parts.get(i), typeOfPart(value, i, type), found, seen);
      }
    }
  }

  /**
   * The type that an operand must have for its expression to have the wanted type; VOID if unknown.
   */
  private static DataType typeOfPart(Expression value, int position, DataType type) {
    String function = value instanceof Call call ? call.function().name() : "";
    if (function.equals("array") && type instanceof ArrayType array) {
      return array.elementType();
    } else if (function.equals("map") && type instanceof MapType map) {
      return position % 2 == 0 ? map.keyType() : map.valueType();
    } else if (function.endsWith("struct")
        && type instanceof StructType struct
        && struct.size() == value.children().size()) {
      return struct.apply(position).dataType();
    }
    // As in COALESCE and CASE, whose result is one of the operands.
    return value.children().get(position).type().equals(value.type()) ? type : DataTypes.NullType;
  }
}
