<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-plugins</artifactId>
  <packaging>pom</packaging>
  <description>What all plug-ins share: each becomes one jar, with its libraries, in cli/target/plugins.</description>

  <properties>
    <excludedGroups>servers</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.glint</groupId>
      <artifactId>glint-jdbc</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
          <executions>
            <execution>
              <goals>
                <goal>shade</goal>
              </goals>
            </execution>
          </executions>
          <!-- A plug-in adds its relocations, and its filters with combine.children="append". -->
          <configuration>
            <outputFile>${maven.multiModuleProjectDirectory}/cli/target/plugins/${project.artifactId}.jar</outputFile>
            <createDependencyReducedPom>false</createDependencyReducedPom>
            <filters>
              <filter>
                <artifact>*:*</artifact>
                <excludes>
                  <exclude>META-INF/*.SF</exclude>
                  <exclude>META-INF/*.DSA</exclude>
                  <exclude>META-INF/*.RSA</exclude>
                  <exclude>META-INF/INDEX.LIST</exclude>
                  <exclude>META-INF/MANIFEST.MF</exclude>
                  <exclude>META-INF/DEPENDENCIES</exclude>
                  <exclude>META-INF/maven/**</exclude>
                  <exclude>META-INF/native-image/**</exclude>
                  <exclude>META-INF/versions/**</exclude>
                  <exclude>**/module-info.class</exclude>
                  <exclude>org/jspecify/**</exclude>
                </excludes>
              </filter>
            </filters>
            <transformers>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheLicenseResourceTransformer"/>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                <projectName>Glint</projectName>
                <addHeader>false</addHeader>
                <copyright>This plug-in includes the libraries that THIRD-PARTY.txt lists. Their notices follow.</copyright>
              </transformer>
              <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                <resource>META-INF/LICENSE-Apache-2.0.txt</resource>
                <file>${maven.multiModuleProjectDirectory}/LICENSE</file>
              </transformer>
            </transformers>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Tests that install and start a server on loopback, or run Python. -->
    <profile>
      <id>servers</id>
      <properties>
        <excludedGroups/>
      </properties>
    </profile>
  </profiles>
</project>
