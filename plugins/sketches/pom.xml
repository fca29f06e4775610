<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-sketches</artifactId>
  <description>The HLL, theta, tuple, KLL and top-k sketch functions.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.datasketches</groupId>
      <artifactId>datasketches-java</artifactId>
      <version>6.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <relocations>
            <relocation><pattern>org.apache.datasketches.</pattern><shadedPattern>dev.glint.sketches.shaded.</shadedPattern></relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
