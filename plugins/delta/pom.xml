<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-delta</artifactId>
  <description>Delta Lake tables.</description>

  <dependencies>
    <!-- For the protocol's rules and encodings. Its jar holds its own copy of Jackson. -->
    <dependency>
      <groupId>io.delta</groupId>
      <artifactId>delta-kernel-api</artifactId>
      <version>4.4.1</version>
      <exclusions>
        <exclusion>
          <groupId>com.fasterxml.jackson.core</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.fasterxml.jackson.datatype</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.code.findbugs</groupId>
          <artifactId>jsr305</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.roaringbitmap</groupId>
      <artifactId>RoaringBitmap</artifactId>
      <version>1.6.10</version>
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
            <relocation><pattern>io.delta.kernel.</pattern><shadedPattern>dev.glint.delta.shaded.kernel.</shadedPattern></relocation>
            <relocation><pattern>org.roaringbitmap.</pattern><shadedPattern>dev.glint.delta.shaded.roaringbitmap.</shadedPattern></relocation>
            <relocation><pattern>org.slf4j.</pattern><shadedPattern>dev.glint.delta.shaded.slf4j.</shadedPattern></relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
