<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.glint</groupId>
    <artifactId>glint-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glint-connect</artifactId>
  <description>A Spark Connect server, and Python workers.</description>

  <properties>
    <grpc.version>1.85.1</grpc.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.glint</groupId>
      <artifactId>glint-connect-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty-shaded</artifactId>
      <version>${grpc.version}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-protobuf-lite</artifactId>
      <version>${grpc.version}</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.protobuf</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- The core's copy is trimmed and relocated, so gRPC needs its own. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-stub</artifactId>
      <version>${grpc.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <artifactSet>
            <excludes>
              <exclude>com.google.android:*</exclude>
              <exclude>com.google.code.findbugs:*</exclude>
              <exclude>com.google.code.gson:*</exclude>
              <exclude>com.google.errorprone:*</exclude>
              <exclude>com.google.j2objc:*</exclude>
              <exclude>org.codehaus.mojo:*</exclude>
            </excludes>
          </artifactSet>
          <filters combine.children="append">
            <!-- The server uses the JDK's sockets and TLS. -->
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>META-INF/native/**</exclude>
                <exclude>**/*.proto</exclude>
              </excludes>
            </filter>
          </filters>
          <relocations>
            <relocation>
              <pattern>com.google.</pattern>
              <shadedPattern>dev.glint.shaded.connect.com.google.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>io.grpc.</pattern>
              <shadedPattern>dev.glint.shaded.connect.io.grpc.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>io.perfmark.</pattern>
              <shadedPattern>dev.glint.shaded.connect.io.perfmark.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.spark.connect.proto.</pattern>
              <shadedPattern>dev.glint.shaded.connect.proto.</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
