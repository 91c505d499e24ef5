<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.lang</groupId>
  <artifactId>compatibility</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Compares two jars of core, for the script of this name.</description>

  <build>
    <directory>${work}</directory>
    <defaultGoal>japicmp:cmp</defaultGoal>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${old}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${new}</path>
            </file>
          </newVersion>
          <oldClassPathDependencies>
            <dependency>
              <systemPath>${old}</systemPath>
            </dependency>
          </oldClassPathDependencies>
          <newClassPathDependencies>
            <dependency>
              <systemPath>${new}</systemPath>
            </dependency>
          </newClassPathDependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <excludes>
              <exclude>lang.core.internal</exclude>
              <exclude>@lang.core.internal.Internal</exclude>
            </excludes>
            <ignoreMissingClassesByRegularExpressions>
              <ignoreMissingClassesByRegularExpression>org\.(antlr|objectweb)\..*</ignoreMissingClassesByRegularExpression>
            </ignoreMissingClassesByRegularExpressions>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
