package dev.glint.optimizer.rules;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.variant.VariantSubfields;
import dev.glint.functions.cast.VariantCasts;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Tells each scan which fields of its struct columns are read, and which keys of its variants.
 *
 * <pre>
 * Project(s.a.x)        Project(s.a.x)
 *   Scan [s]       =&gt;     Scan [s, but only s.a.x]
 * </pre>
 */
public final class PruneStructFields {
  /** For each column, the paths of field positions that are read; the empty path reads all. */
  private static final class Paths {
    private final Map<Integer, Set<List<Integer>>> byColumn = new HashMap<>();

    Set<List<Integer>> of(int column) {
      return byColumn.computeIfAbsent(column, key -> new LinkedHashSet<>());
    }

    /** Notes that a path of an expression's value is read. */
    void read(Expression value, List<Integer> path) {
      if (value instanceof ColumnRef column) {
        of(column.index()).add(path);
      } else if (value instanceof Field field) {
        read(field.struct(), Expressions.concat(List.of(field.index()), path));
      } else if (value instanceof Call call
          && !call.arguments().isEmpty()
          && call.arguments().get(0).type() instanceof VariantType
          && VariantCasts.constantPath(call) != null) {
        List<Integer> inner = call.type() instanceof VariantType ? path : List.of();
        read(
            call.arguments().get(0),
            VariantSubfields.of(requireNonNull(VariantCasts.constantPath(call)), inner));
      } else {
        value.children().forEach(child -> read(child, List.of()));
      }
    }

    Paths slice(int first, int count) {
      Paths part = new Paths();
      for (int i = 0; i < count; i++) {
        part.of(i).addAll(of(first + i));
      }
      return part;
    }

    static Paths all(Rel rel) {
      Paths paths = new Paths();
      rel.columns().forEach(column -> paths.read(column, List.of()));
      return paths;
    }
  }

  private PruneStructFields() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(
        root,
        plan ->
            Properties.contains(plan, PruneStructFields::scansStruct)
                ? prune(plan, Paths.all(plan))
                : plan);
  }

  private static boolean scansStruct(Rel rel) {
    return rel instanceof ScanRel
        && rel.types().stream()
            .anyMatch(type -> type instanceof StructType || type instanceof VariantType);
  }

  private static Rel prune(Rel rel, Paths wanted) {
    if (rel instanceof ScanRel scan) {
      return scan.withSubfields(subfields(scan, wanted));
    } else if (rel instanceof UnionRel) {
      return rel.mapInputs(input -> prune(input, wanted));
    } else if (!rel.has(RelProperty.READS_ONLY_EXPRESSIONS)) {
      return rel.mapInputs(input -> prune(input, Paths.all(input)));
    }
    Paths read = wanted.slice(0, rel.passedColumns());
    List<Expression> expressions = rel.expressions();
    for (int i = 0; i < expressions.size(); i++) {
      for (List<Integer> path :
          rel instanceof ProjectRel ? wanted.of(i) : Set.of(List.<Integer>of())) {
        read.read(expressions.get(i), path);
      }
    }
    List<Rel> inputs = new ArrayList<>();
    int first = 0;
    for (Rel input : rel.inputs()) {
      inputs.add(prune(input, read.slice(first, input.width())));
      first += input.width();
    }
    return rel.with(inputs, UnaryOperator.identity());
  }

  private static Map<Integer, List<List<Integer>>> subfields(ScanRel scan, Paths wanted) {
    Map<Integer, List<List<Integer>>> subfields = new HashMap<>();
    for (int column = 0; column < scan.width(); column++) {
      Set<List<Integer>> paths = wanted.of(column);
      if (!paths.isEmpty() && !paths.contains(List.of())) {
        subfields.put(column, paths.stream().filter(path -> !hasPrefixIn(path, paths)).toList());
      }
    }
    return subfields;
  }

  private static boolean hasPrefixIn(List<Integer> path, Set<List<Integer>> paths) {
    return IntStream.range(1, path.size())
        .anyMatch(length -> paths.contains(path.subList(0, length)));
  }
}
