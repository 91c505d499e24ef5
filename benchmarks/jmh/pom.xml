<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.lang</groupId>
  <artifactId>benchmark-libraries</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>Names the libraries that the JMH benchmarks need.</description>

  <dependencies>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>1.37</version>
    </dependency>
    <dependency>
      <groupId>org.mozilla</groupId>
      <artifactId>rhino-engine</artifactId>
      <version>1.9.1</version>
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
</project>
