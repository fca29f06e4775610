<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-avro</artifactId>
  <description>Avro files, from_avro and to_avro.</description>

  <dependencies>
    <!-- For schemas only: Glint decodes and encodes the values, and has the codecs. -->
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
      <version>1.12.1</version>
      <exclusions>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>commons-compress</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <relocations>
            <relocation><pattern>org.apache.avro.</pattern><shadedPattern>dev.glint.avro.shaded.avro.</shadedPattern></relocation>
            <relocation><pattern>com.fasterxml.</pattern><shadedPattern>dev.glint.avro.shaded.fasterxml.</shadedPattern></relocation>
            <relocation><pattern>org.slf4j.</pattern><shadedPattern>dev.glint.avro.shaded.slf4j.</shadedPattern></relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
