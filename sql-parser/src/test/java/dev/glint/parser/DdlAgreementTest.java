package dev.glint.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.glint.error.SqlError;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import dev.glint.types.ddl.DdlParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A type means the same in a statement as it does alone, where another parser reads it. */
class DdlAgreementTest {
  private static final SqlParser SQL = new SqlParser(Semantics.DEFAULT);

  private static final List<String> SCHEMAS =
      List.of(
          "a INT , `b ``c` : ARRAY < DATE > NOT NULL COMMENT 'it''s\\n' \"!\" r'\\n'",
          "select MAP < STRING , STRUCT < 1st : decimal ( 9 , 2 ) , y varchar ( 3 ) NOT NULL > >",
          "i INTERVAL DAY TO SECOND , j interval year , k INTERVAL , e STRUCT < >",
          "t TIMESTAMP WITHOUT TIME ZONE /* a /* b */ */ , u TIMESTAMP WITH LOCAL TIME ZONE --c");

  @Test
  void bothAcceptTheSameTextsAmongMutations() {
    List<String> words = List.of(String.join(" ", SCHEMAS).split(" "));
    Random random = new Random(1);
    for (String schema : SCHEMAS) {
      assertThat(DdlParser.parseSchema(schema, false)).isEqualTo(SQL.tableSchema(schema));
      for (int round = 0; round < 500; round++) {
        List<String> mutated = new ArrayList<>(List.of(schema.split(" ")));
        int position = random.nextInt(mutated.size());
        switch (random.nextInt(3)) {
          case 0 -> mutated.remove(position);
          case 1 -> mutated.set(position, words.get(random.nextInt(words.size())));
          default -> mutated.add(position, words.get(random.nextInt(words.size())));
        }
        String text = String.join(" ", mutated);
        assertThat(typeOrNothing(() -> DdlParser.parseSchema(text, false)))
            .as(text)
            .isEqualTo(typeOrNothing(() -> SQL.tableSchema(text)));
      }
    }
  }

  @Test
  void bothGiveTheSameCondition() {
    for (String text :
        List.of(
            "",
            "ARRAY<",
            "ARRAY",
            "TIME(10)",
            "GEOMETRY",
            "CHAR",
            "DECIMAL(39)",
            "DECIMAL(2, 3)",
            "INT(1)",
            "NUMBER",
            "a NUMBER",
            "ARRAY<NUMBER",
            "INTERVAL DAY TO YEAR",
            "STRUCT<a-b INT>",
            "STRUCT<\u00e9 INT>",
            "INT /* open",
            "STRUCT<`a INT>")) {
      SqlError expected = catchThrowableOfType(SqlError.class, () -> SQL.dataType(text));
      SqlError actual =
          catchThrowableOfType(SqlError.class, () -> DdlParser.parseType(text, false));
      assertThat(actual.condition()).as(text).isEqualTo(expected.condition());
    }
  }

  @Test
  void nestingIsBounded() {
    assertThatThrownBy(() -> DdlParser.parseType("STRUCT<a ".repeat(100_000), false))
        .hasMessageContaining("LIMIT_EXCEEDED");
  }

  private static Optional<DataType> typeOrNothing(Supplier<DataType> parse) {
    try {
      return Optional.of(parse.get());
    } catch (SqlError refused) {
      return Optional.empty();
    }
  }
}
