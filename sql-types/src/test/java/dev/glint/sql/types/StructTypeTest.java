package dev.glint.sql.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class StructTypeTest {
  private final StructType schema =
      new StructType()
          .add("id", DataTypes.LongType, false, "it's the key")
          .add("unit price", DataTypes.createDecimalType(10, 2))
          .add(
              "tags",
              DataTypes.createMapType(
                  DataTypes.StringType,
                  DataTypes.createArrayType(
                      new StructType().add("n", DataTypes.IntegerType), false)));

  @Test
  void printsAsATree() {
    assertThat(schema.treeString())
        .isEqualTo(
            """
        root
         |-- id: long (nullable = false)
         |-- unit price: decimal(10,2) (nullable = true)
         |-- tags: map (nullable = true)
         |    |-- key: string
         |    |-- value: array (valueContainsNull = true)
         |    |    |-- element: struct (containsNull = false)
         |    |    |    |-- n: integer (nullable = true)
        """);
    assertThat(schema.treeString(1)).hasLineCount(4);
  }

  @Test
  void printsAsDdl() {
    assertThat(schema.toDDL())
        .isEqualTo(
            "id BIGINT NOT NULL COMMENT 'it\\'s the key',`unit price` DECIMAL(10,2),tags MAP<STRING, ARRAY<STRUCT<n: INT>>>");
  }

  @Test
  void survivesJson() {
    Metadata nested =
        new MetadataBuilder()
            .putLongArray("sizes", new long[] {1, 2})
            .putDouble("weight", 0.5)
            .putNull("none")
            .build();
    StructType wider =
        schema.add(
            "span",
            DataTypes.createDayTimeIntervalType(),
            true,
            new MetadataBuilder().putMetadata("more", nested).build());
    StructType parsed = (StructType) DataType.fromJson(wider.prettyJson());
    assertThat((Object) parsed).isEqualTo(wider);
    assertThat(parsed.apply("span").metadata().getMetadata("more").getLongArray("sizes"))
        .containsExactly(1, 2);
    assertThat(new StructType().add("a", DataTypes.IntegerType).json())
        .isEqualTo(
            "{\"type\":\"struct\",\"fields\":[{\"name\":\"a\",\"type\":\"integer\",\"nullable\":true,\"metadata\":{}}]}");
    assertThatThrownBy(() -> DataType.fromJson("\"integr\"")).hasMessageContaining("integr");
  }

  @Test
  void findsFieldsAndComparesLoosely() {
    assertThat(schema.fieldIndex("tags")).isEqualTo(2);
    assertThatThrownBy(() -> schema.fieldIndex("tag")).hasMessageContaining("id, unit price, tags");
    assertThat(schema.sameType(schema.asNullable())).isTrue();
    assertThat(schema.sameType(schema.add("more", DataTypes.DateType))).isFalse();
  }
}
