<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lang</groupId>
    <artifactId>lang</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>conformance</artifactId>
  <description>The case format, its runner, and the cases of every dialect.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lang</groupId>
      <artifactId>core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.java-diff-utils</groupId>
      <artifactId>java-diff-utils</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.lang</groupId>
      <artifactId>lang-micro-ru</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.lang</groupId>
      <artifactId>lang-ticktock</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.lang</groupId>
      <artifactId>lang-micro-en</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.lang</groupId>
      <artifactId>lang-mlang</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The suite is a third of the work, so it must not be the last to start. -->
          <forkCount>2</forkCount>
          <runOrder>reversealphabetical</runOrder>
          <!-- Thousands of programs run once each, and optimising them all would take a core. -->
          <argLine>-XX:+UseSerialGC -Xmn256m -XX:StackReservedPages=0 -XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=20000 -XX:Tier4CompileThreshold=400000</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
