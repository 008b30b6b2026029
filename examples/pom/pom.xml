<?xml version="1.0" encoding="UTF-8"?>
<!--
  Licensed under the MIT License. See LICENSE for the terms.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>harbour</artifactId>
  <version>1.4.0-SNAPSHOT</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <checks.version>5.2</checks.version>
  </properties>

  <!-- Keep these in step with the harbour office. -->
  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>tide-tables</artifactId>
      <version>2.9</version>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>checks</artifactId>
      <version>${checks.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration combine.children="append">
          <showWarnings>true</showWarnings>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
