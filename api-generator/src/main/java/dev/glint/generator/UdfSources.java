package dev.glint.generator;

import static java.util.stream.Collectors.joining;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The source of the interfaces {@code UDF0} to {@code UDF22}, and of the methods that take them.
 */
final class UdfSources {
  static final int MAX_ARITY = 22;

  private UdfSources() {}

  static String declaration(int arity) {
    return """
        package dev.glint.sql.udf;

        import java.io.Serializable;

        /** A user-defined function of %s. */
        @FunctionalInterface
        public interface UDF%d<%sR> extends Serializable {
          /** The result for one row. SQL's NULL is null, both ways. */
          R call(%s) throws Exception;
        }
        """
        .formatted(
            arguments(arity),
            arity,
            join(arity, "", i -> "T" + (i + 1) + ", "),
            join(arity, ", ", i -> "T" + (i + 1) + " t" + (i + 1)));
  }

  /** The overloads of {@code functions.udf}. */
  static String factories() {
    return join(
        MAX_ARITY + 1,
        "\n",
        arity ->
            """
            /** A Java function of %s for use in columns; see {@link UDFRegistration}. */
            @SuppressWarnings("unchecked")
            public static UserDefinedFunction udf(%s function, dev.glint.sql.types.DataType returnType) {
              var typed = (%s) function;
              return JavaFunction.scalar(%d, row -> typed.call(%s), returnType);
            }
            """
                .formatted(
                    arguments(arity),
                    type(arity, "?"),
                    type(arity, "Object"),
                    arity,
                    join(arity, ", ", i -> "row.get(" + i + ")")));
  }

  /** The overloads of {@code UDFRegistration.register}. */
  static String registrations() {
    return join(
        MAX_ARITY + 1,
        "\n",
        arity ->
            """
            /** Registers a function of %s. */
            public void register(String name, %s function, dev.glint.sql.types.DataType returnType) {
              register(name, functions.udf(function, returnType));
            }
            """
                .formatted(arguments(arity), type(arity, "?")));
  }

  private static String type(int arity, String argument) {
    return "dev.glint.sql.udf.UDF" + arity + "<" + (argument + ", ").repeat(arity) + "?>";
  }

  private static String arguments(int arity) {
    return arity == 1 ? "1 argument" : arity + " arguments";
  }

  private static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }
}
