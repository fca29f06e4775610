package dev.glint.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.scan.Source;
import dev.glint.formats.output.WriteMode;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders whose files differ in their columns and conventions. */
class FoldersByNameTest {
  @TempDir Path folder;

  private void file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private List<List<Object>> rows(String... options) {
    return Tables.rows(Tables.open(null, folder, null, options));
  }

  @Test
  void columnsAreMatchedByName() throws IOException {
    file("1.csv", "id,amount,code\n1,9,7\n");
    file("2.csv", "Code,ID,Amount\n007,2,0.5\nTotal,,0.5\n");
    file("3.csv", "id,amount,code,note\n3,N/A,8,new\n");
    Source source = Tables.open(null, folder, null);
    assertThat(source.schema().simpleString())
        .isEqualTo("struct<id:int,amount:double,code:string,note:string>");
    assertThat(Tables.rows(source))
        .containsExactly(
            Arrays.asList(1, 9.0, "7", null),
            Arrays.asList(2, 0.5, "007", null),
            Arrays.asList(3, null, "8", "new"));
  }

  @Test
  void filesWithNoColumnInCommonAreNoTable() throws IOException {
    file("1.csv", "a,b\n1,2\n");
    file("2.csv", "c,d\n1,2\n");
    assertThatThrownBy(this::rows).hasMessageContainingAll("2.csv", "[c, d]");
  }

  @Test
  void eachFileHasItsOwnConventions() throws IOException {
    file("1.csv", "amount,day\n1.200,01/31/2024\n");
    file("2.csv", "amount;day\n1.200,5;31/01/2024\n");
    int day = (int) LocalDate.of(2024, 1, 31).toEpochDay();
    assertThat(rows()).containsExactly(List.of(1.2, day), List.of(1200.5, day));
  }

  @Test
  void aFileInDoubtGivesTheErrorThatItGivesAlone() throws IOException {
    file("1.csv", "id,amount\n1,9.5\n");
    file("2.csv", "id;amount\n2;1.200\n");
    assertThatThrownBy(this::rows)
        .hasMessageContainingAll("2.csv", "FROM '" + folder + "' WITH (decimalSeparator = '.')");
    assertThat(rows("decimalSeparator", ",")).containsExactly(List.of(1, 9.5), List.of(2, 1200.0));
  }

  @Test
  void currenciesMustAgreeAcrossFiles() throws IOException {
    file("1.csv", "id,amount\n1,$9\n");
    file("2.csv", "id,amount\n2,€8\n");
    assertThat(rows()).containsExactly(List.of(1, "$9"), List.of(2, "€8"));
  }

  @Test
  void partitionFoldersAreReadTheSameWay() throws IOException {
    file("m=1/a.csv", "id,amount\n1,$9.50\n2,-\n");
    file("m=2/a.csv", "Amount;id;note\n1.200,5;3;x\n");
    assertThat(rows())
        .containsExactly(
            Arrays.asList(1, 9.5, null, 1),
            Arrays.asList(2, null, null, 1),
            List.of(3, 1200.5, "x", 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "arrow"})
  void aLaterColumnIsKept(String format) {
    boolean widens = format.equals("parquet");
    write(format, "1", new StructType().add("id", DataTypes.IntegerType), 1);
    write(
        format,
        "2",
        new StructType()
            .add("note", DataTypes.StringType)
            .add("ID", widens ? DataTypes.LongType : DataTypes.IntegerType),
        "x",
        widens ? (Object) 2L : (Object) 2);
    assertThat(rows()).hasToString("[[1, null], [2, x]]");
  }

  private void write(String format, String name, StructType schema, Object... row) {
    Tables.write(
        Tables.values(schema, List.of(List.of(row))),
        schema,
        format,
        folder.resolve(name + "." + format),
        new WriteMode.Create(),
        List.of(),
        "singleFile",
        "true");
  }
}
