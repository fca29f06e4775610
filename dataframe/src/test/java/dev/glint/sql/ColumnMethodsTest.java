package dev.glint.sql;

import static dev.glint.sql.functions.array;
import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.concat;
import static dev.glint.sql.functions.lit;
import static dev.glint.sql.functions.posexplode;
import static dev.glint.sql.functions.struct;
import static dev.glint.sql.functions.sum;
import static dev.glint.sql.functions.to_json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.expressions.Window;
import dev.glint.sql.expressions.WindowSpec;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The result of each method of a column, and of a window. */
class ColumnMethodsTest extends SessionTestBase {
  private static final Column ID = col("id");
  private static final Column TEAM = col("team");

  /** The column's value for each of the {@link #staff}. */
  private static String values(Column column) {
    return text(staff().select(ID, column.as("value")).orderBy("id").select("value"))
        .replaceAll("[\\[\\]]", "");
  }

  @Test
  void conditions() {
    assertThat(values(ID.leq(2))).isEqualTo("true true false false");
    assertThat(values(new Column("id").geq(2))).isEqualTo("false true true true");
    assertThat(values(TEAM.isNull())).isEqualTo("false false false true");
    assertThat(values(col("score").isNaN())).isEqualTo("false true false false");
    assertThat(values(functions.when(ID.equalTo(1), "x").when(ID.lt(4), "y")))
        .isEqualTo("x y y null");
    assertThat(values(ID.between(2, 3))).isEqualTo("false true true false");
    assertThat(values(TEAM.isin("b", "c"))).isEqualTo("false false true null");
    assertThat(values(ID.isInCollection(List.of(1, 4)))).isEqualTo("true false false true");
    assertThat(values(ID.isin(session.range(3)))).isEqualTo("true true false false");
    assertThat(values(TEAM.equalTo("b").or(ID.equalTo(1)))).isEqualTo("true false true null");
    assertThat(values(TEAM.eqNullSafe(null))).isEqualTo("false false false true");
    assertThat(values(TEAM.eqNullSafe("a"))).isEqualTo("true true false false");
  }

  @Test
  void orders() {
    assertThat(
            Stream.of(
                    TEAM.asc(),
                    TEAM.asc_nulls_first(),
                    TEAM.asc_nulls_last(),
                    TEAM.desc_nulls_first(),
                    TEAM.desc_nulls_last())
                .map(order -> text(staff().orderBy(order, ID).select(ID)).replaceAll("\\D", "")))
        .containsExactly("4123", "4123", "1234", "4312", "3124");
  }

  @Test
  void bits() {
    assertThat(values(ID.bitwiseOR(2))).isEqualTo("3 2 3 6");
    assertThat(values(ID.bitwiseAND(2))).isEqualTo("0 2 2 0");
    assertThat(values(ID.bitwiseXOR(2))).isEqualTo("3 0 1 6");
  }

  @Test
  void strings() {
    Column code = concat(TEAM, lit("-"), ID);
    assertThat(values(code.like("a%"))).isEqualTo("true true false null");
    assertThat(values(code.like("A%"))).isEqualTo("false false false null");
    assertThat(values(code.ilike("A_2"))).isEqualTo("false true false null");
    assertThat(values(code.rlike("[13]$"))).isEqualTo("true false true null");
    assertThat(values(code.startsWith("a"))).isEqualTo("true true false null");
    assertThat(values(ID.cast(DataTypes.DoubleType))).isEqualTo("1.0 2.0 3.0 4.0");
    assertThat(values(ID.multiply(50).try_cast(DataTypes.ByteType))).isEqualTo("50 100 null null");
    assertThat(values(code.contains("-3"))).isEqualTo("false false true null");
    assertThat(values(code.startsWith(lit("b")))).isEqualTo("false false true null");
    assertThat(values(code.endsWith(lit("2")))).isEqualTo("false true false null");
    assertThat(values(code.endsWith("1"))).isEqualTo("true false false null");
    assertThat(values(code.substr(2, 2))).isEqualTo("-1 -2 -3 null");
    assertThat(values(code.substr(lit(1), ID))).isEqualTo("a a- b-3 null");
    assertThat(values(TEAM.try_cast("int"))).isEqualTo("null null null null");
    assertThat(values(ID.transform(column -> column.multiply(2)))).isEqualTo("2 4 6 8");
  }

  @Test
  void partsOfNestedValues() {
    assertThat(values(array(lit(0), ID).apply(1))).isEqualTo("1 2 3 4");
    Column both = struct(ID, TEAM);
    assertThat(values(both.getField("team"))).isEqualTo("a a b null");
    assertThat(
            staff()
                .select(
                    to_json(both.withField("team", lit(0)).withField("n", ID)),
                    to_json(both.dropFields("id")))
                .first())
        .hasToString("[{\"id\":1,\"team\":0,\"n\":1},{\"team\":\"a\"}]");
  }

  @Test
  void namesAndEquality() {
    assertThat(
            staff()
                .select(
                    ID.alias("n"),
                    posexplode(array(TEAM)).as(new String[] {"at", "item"}),
                    ID.as(Encoders.INT()).name("typed"))
                .columns())
        .containsExactly("n", "at", "item", "typed");
    assertThat(ID.plus(1))
        .isEqualTo(col("id").plus(1))
        .hasSameHashCodeAs(col("id").plus(1))
        .isNotEqualTo(ID.plus(2));
    assertThat(printed(() -> ID.plus(1).explain(false))).contains("id", "+", "1");
  }

  @Test
  void windows() {
    Column total = sum(ID);
    assertThat(values(total.over())).isEqualTo("10 10 10 10");
    assertThat(values(total.over(Window.partitionBy("team")))).isEqualTo("3 3 3 4");
    assertThat(values(total.over(Window.partitionBy(ID.mod(2))))).isEqualTo("4 6 4 6");
    WindowSpec byId = Window.orderBy("id");
    assertThat(values(total.over(Window.partitionBy("team").orderBy("id")))).isEqualTo("1 3 3 4");
    assertThat(values(total.over(byId.partitionBy("team")))).isEqualTo("1 3 3 4");
    assertThat(values(total.over(byId.partitionBy(ID.mod(2))))).isEqualTo("1 2 4 6");
    assertThat(
            values(
                total.over(
                    Window.rowsBetween(Window.currentRow(), Window.unboundedFollowing())
                        .orderBy(TEAM, ID))))
        .isEqualTo("6 5 3 10");
    assertThat(
            values(
                total.over(
                    Window.rangeBetween(Window.unboundedPreceding(), Window.currentRow())
                        .orderBy(TEAM))))
        .isEqualTo("7 7 10 4");
  }
}
