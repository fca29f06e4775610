<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-coverage</artifactId>
  <packaging>pom</packaging>
  <description>One report of the code that the tests of all modules have run.</description>

  <dependencies>
    <!-- The command depends on every other module, so this one is built last. -->
    <dependency>
      <groupId>dev.glint</groupId>
      <artifactId>glint-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- JaCoCo's Ant task takes patterns, so a new module is in the report without being listed. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <dependencies>
          <dependency>
            <groupId>org.jacoco</groupId>
            <artifactId>org.jacoco.ant</artifactId>
            <version>${jacoco.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <taskdef name="report" classname="org.jacoco.ant.ReportTask"/>
                <report>
                  <executiondata>
                    <fileset dir=".." includes="*/target/jacoco.exec"/>
                  </executiondata>
                  <structure name="Glint">
                    <classfiles>
                      <fileset dir=".." includes="*/target/classes/dev/glint/**/*.class" excludes="benchmarks/** **/parser/grammar/**"/>
                    </classfiles>
                    <sourcefiles encoding="UTF-8">
                      <dirset dir=".." includes="*/src/*/java */target/generated-sources/*"/>
                    </sourcefiles>
                  </structure>
                  <html destdir="${project.build.directory}/report"/>
                  <csv destfile="${project.build.directory}/report.csv"/>
                </report>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
