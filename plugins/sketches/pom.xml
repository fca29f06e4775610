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
    <dependency>
      <groupId>dev.glint</groupId>
      <artifactId>glint-jar-trimmer</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- DataSketches Memory refuses every JDK but 8, 11, 17 and 21, though sketches on the heap work on all. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>apply-jit-hints</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>accept-every-jdk</id>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.glint.trim.MethodEmptier</mainClass>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>org.apache.datasketches.memory.internal.ResourceImpl</argument>
                <argument>checkJavaVersion</argument>
                <argument>${project.build.outputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <filters combine.children="append">
            <filter>
              <artifact>org.apache.datasketches:datasketches-memory</artifact>
              <excludes>
                <exclude>org/apache/datasketches/memory/internal/ResourceImpl.class</exclude>
              </excludes>
            </filter>
          </filters>
          <relocations>
            <relocation><pattern>org.apache.datasketches.</pattern><shadedPattern>dev.glint.sketches.shaded.</shadedPattern></relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
