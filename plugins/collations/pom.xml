<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-collations</artifactId>
  <description>The locale collations.</description>

  <dependencies>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>78.3</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <relocations>
            <relocation><pattern>com.ibm.icu</pattern><shadedPattern>dev.glint.icu.shaded</shadedPattern></relocation>
          </relocations>
          <filters combine.children="append">
            <!-- ICU's data for formatting and transliteration. -->
            <filter>
              <artifact>com.ibm.icu:icu4j</artifact>
              <excludes>
                <exclude>**/icudata/curr/**</exclude>
                <exclude>**/icudata/rbnf/**</exclude>
                <exclude>**/icudata/translit/**</exclude>
                <exclude>**/icudata/unit/**</exclude>
                <exclude>**/icudata/zone/**</exclude>
              </excludes>
            </filter>
          </filters>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
