package dev.glint.avro;

import static dev.glint.sql.avro.functions.from_avro;
import static dev.glint.sql.avro.functions.schema_of_avro;
import static dev.glint.sql.avro.functions.to_avro;
import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.functions.declare.Declaration;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AvroFunctionsTest extends AvroTestBase {
  private static final String SCHEMA =
      record(
          "{'name':'a','type':'int'},{'name':'b','type':['null','string']},{'name':'u','type':['int','string']}");

  private static String select(String expressions) {
    return text(session.sql("SELECT " + expressions));
  }

  @Test
  void theExamplesHold() {
    for (Declaration function : new AvroFunctions().declarations()) {
      Declaration.Example example = function.examples().get(0);
      assertThat(select(example.sql())).isEqualTo("{" + example.result() + "}");
    }
  }

  @Test
  void aNullableValueIsAUnion() {
    assertThat(select("hex(to_avro(x)) FROM VALUES (1), (NULL) t(x)")).isEqualTo("{0002} {null}");
    assertThat(select("hex(to_avro(1, '[\"null\", \"int\"]'))")).isEqualTo("{0202}");
  }

  @Test
  void decimalsTakeTheFewestBytes() {
    String schema = json("{'type':'bytes','logicalType':'decimal','precision':30,'scale':0}");
    assertThat(
            select(
                "hex(to_avro(d, '%s')), from_avro(to_avro(d, '%1$s'), '%1$s') = d FROM (SELECT CAST(x AS DECIMAL(30)) AS d FROM VALUES (0), (-128), (128), (9223372036854775808) t(x))"
                    .formatted(schema)))
        .isEqualTo("{0200, true} {0280, true} {040080, true} {12008000000000000000, true}");
  }

  @Test
  void malformedDataFailsOrGivesNulls() {
    assertFails("MALFORMED_AVRO_MESSAGE", () -> select("from_avro(X'02000204', '" + SCHEMA + "')"));
    assertThat(
            select(
                "from_avro(x, '"
                    + SCHEMA
                    + "', map('mode', 'PERMISSIVE')) FROM VALUES (X'020202410204'), (X'0400000A'), (NULL) t(x)"))
        .isEqualTo("{{null, null, null}} {{2, null, {5, null}}} {null}");
    assertFails(
        "PARSE_MODE_UNSUPPORTED",
        () -> select("from_avro(X'', '\"int\"', map('mode', 'DROPMALFORMED'))"));
    assertFails(
        "more values than",
        () ->
            select(
                "from_avro(X'FEFFFFFFFF7F', '" + json("{'type':'array','items':'null'}") + "')"));
  }

  @Test
  void aSchemaMustBeConstantAndFit() {
    assertFails("INVALID_SCHEMA.PARSE_ERROR", () -> select("to_avro(1, '{')"));
    assertFails("the schema has long", () -> select("to_avro(1, '\"long\"')"));
    assertFails("NON_STRING_LITERAL", () -> select("from_avro(X'02', string(id)) FROM range(1)"));
  }

  @Test
  void theJavaFunctionsCallTheSame() {
    Dataset<Row> rows =
        session.sql(
            "SELECT named_struct('a', 1, 'b', 'x', 'u', named_struct('member0', int(NULL), 'member1', 'y')) AS v");
    assertThat(text(rows.select(from_avro(to_avro(col("v"), SCHEMA), SCHEMA, Map.of()))))
        .isEqualTo("{{1, x, {null, y}}}");
    assertThat(text(rows.select(schema_of_avro(SCHEMA))))
        .isEqualTo(
            "{STRUCT<a: INT NOT NULL, b: STRING, u: STRUCT<member0: INT, member1: STRING> NOT NULL>}");
    assertThat(session.sql("SELECT from_avro(X'02', '\"int\"')").columns())
        .containsExactly("from_avro(X'02', \"int\", NULL)");
  }

  @Test
  void areListed() {
    assertThat(text(session.sql("SHOW FUNCTIONS LIKE '*avro'")))
        .isEqualTo("{from_avro} {schema_of_avro} {to_avro}");
  }
}
