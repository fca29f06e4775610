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
</project>
