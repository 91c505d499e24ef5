<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lang</groupId>
    <artifactId>lang</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>extras</artifactId>
  <description>Lets the lint profile check the Java that belongs to no module.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lang</groupId>
      <artifactId>core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
    <dependency>
      <groupId>io.lacuna</groupId>
      <artifactId>bifurcan</artifactId>
      <version>0.2.0-rc1</version>
    </dependency>
    <dependency>
      <groupId>org.organicdesign</groupId>
      <artifactId>Paguro</artifactId>
      <version>3.10.3</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
        <configuration>
          <sourceDirectory>../../examples/calc/src/main/antlr4</sourceDirectory>
        </configuration>
        <executions>
          <execution>
            <id>lox</id>
            <goals>
              <goal>antlr4</goal>
            </goals>
            <configuration>
              <sourceDirectory>../../examples/lox/src/main/antlr4</sourceDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compileSourceRoots>
            <root>${project.basedir}/../../benchmarks</root>
            <root>${project.basedir}/../../examples/calc/src/main/java</root>
            <root>${project.basedir}/../../examples/lox/src/main/java</root>
            <root>${project.basedir}/../../examples/minipy/src/main/java</root>
            <root>${project.basedir}/target/generated-sources/antlr4</root>
          </compileSourceRoots>
          <excludes>
            <!-- What JMH generates when the benchmarks run. -->
            <exclude>target/**</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
