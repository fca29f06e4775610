<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-api-generator</artifactId>
  <description>The build step that writes the repetitive parts of the public API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.glint</groupId>
      <artifactId>glint-functions</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- In dataframe itself this plugin would ask for test jars, which `mvn compile` does not make. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>apply-jit-hints</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>generate-api</id>
            <phase>compile</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.glint.generator.ApiGenerator</mainClass>
              <arguments>
                <argument>${project.basedir}/../dataframe/src/templates/java</argument>
                <argument>${project.build.directory}/dataframe/generated-sources</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
