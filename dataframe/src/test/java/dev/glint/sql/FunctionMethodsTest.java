package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FunctionMethodsTest {
  /** The functions that Spark reaches only through SQL, an operator or a method of Column. */
  private static final Set<String> WITHOUT_METHOD =
      Set.of(
          "and",
          "approx_top_k",
          "between",
          "bigint",
          "binary",
          "boolean",
          "char",
          "date",
          "decimal",
          "div",
          "double",
          "float",
          "if",
          "in",
          "int",
          "localtime",
          "luhn_check",
          "mod",
          "or",
          "percentile_cont",
          "percentile_disc",
          "smallint",
          "space",
          "string",
          "time",
          "timestamp",
          "timestampadd",
          "timestampdiff",
          "tinyint",
          "variant_explode",
          "variant_explode_outer");

  @Test
  void everyDeclaredFunctionHasItsMethod() {
    Set<String> methods =
        Arrays.stream(functions.class.getMethods())
            .map(Method::getName)
            .collect(Collectors.toSet());
    Stream<String> declared =
        BuiltIns.INSTANCE.families().stream()
            .flatMap(family -> family.declarations().stream())
            .filter(Declaration::isListed)
            .flatMap(function -> function.names().stream());
    assertThat(
            declared.filter(
                name ->
                    Character.isLetter(name.charAt(0))
                        && !methods.contains(name)
                        && !WITHOUT_METHOD.contains(name)))
        .as("functions without a method in the class `functions`")
        .isEmpty();
  }

  /** Types are not checked, as no one argument suits every function. */
  @Test
  void everyMethodCallsAFunctionThatTakesSoManyArguments() throws ReflectiveOperationException {
    Map<Class<?>, Object> samples =
        Map.of(
            Column.class,
            functions.col("x"),
            String.class,
            "x",
            int.class,
            1,
            long.class,
            1L,
            double.class,
            0.5,
            boolean.class,
            true,
            Object.class,
            1,
            Map.class,
            Map.of(),
            byte[].class,
            new byte[0]);
    List<String> wrong = new ArrayList<>();
    try (GlintSession session = GlintSession.builder().create()) {
      Dataset<Row> frame = session.sql("SELECT 1 AS x");
      for (Method method : functions.class.getMethods()) {
        if (Modifier.isStatic(method.getModifiers())
            && method.getReturnType() == Column.class
            && samples.keySet().containsAll(List.of(method.getParameterTypes()))) {
          Column call =
              (Column)
                  method.invoke(
                      null, Arrays.stream(method.getParameterTypes()).map(samples::get).toArray());
          try {
            frame.select(call);
          } catch (AnalysisException | QueryException e) {
            if (e.getCondition().matches("WRONG_NUM_ARGS.*|UNRESOLVED_ROUTINE|INTERNAL_ERROR")) {
              wrong.add(
                  method.getName()
                      + Arrays.toString(method.getParameterTypes())
                      + " "
                      + e.getMessage());
            }
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }
}
