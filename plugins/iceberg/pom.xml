<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-iceberg</artifactId>
  <description>Apache Iceberg tables and catalogs.</description>

  <properties>
    <iceberg.version>1.12.0</iceberg.version>
  </properties>

  <dependencies>
    <!-- For metadata, commits and catalogs: Glint reads and writes the data files. -->
    <dependency>
      <groupId>org.apache.iceberg</groupId>
      <artifactId>iceberg-core</artifactId>
      <version>${iceberg.version}</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
      <version>1.12.2</version>
      <exclusions>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>commons-compress</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <relocations>
            <relocation><pattern>org.apache.iceberg.</pattern><shadedPattern>dev.glint.iceberg.shaded.iceberg.</shadedPattern></relocation>
            <relocation><pattern>org.apache.avro.</pattern><shadedPattern>dev.glint.iceberg.shaded.avro.</shadedPattern></relocation>
            <relocation><pattern>org.apache.hc.</pattern><shadedPattern>dev.glint.iceberg.shaded.hc.</shadedPattern></relocation>
            <relocation><pattern>org.apache.commons.</pattern><shadedPattern>dev.glint.iceberg.shaded.commons.</shadedPattern></relocation>
            <relocation><pattern>org.roaringbitmap.</pattern><shadedPattern>dev.glint.iceberg.shaded.roaringbitmap.</shadedPattern></relocation>
            <relocation><pattern>io.airlift.</pattern><shadedPattern>dev.glint.iceberg.shaded.airlift.</shadedPattern></relocation>
            <relocation><pattern>com.github.benmanes.</pattern><shadedPattern>dev.glint.iceberg.shaded.benmanes.</shadedPattern></relocation>
            <relocation><pattern>com.fasterxml.</pattern><shadedPattern>dev.glint.iceberg.shaded.fasterxml.</shadedPattern></relocation>
            <relocation><pattern>org.slf4j.</pattern><shadedPattern>dev.glint.iceberg.shaded.slf4j.</shadedPattern></relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
