<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hilbench</groupId>
    <artifactId>hil-bench</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bench-suites</artifactId>
  <description>The specs and suites of the supported chips.</description>

  <dependencies>
    <dependency>
      <groupId>org.hilbench</groupId>
      <artifactId>bench-fixtures</artifactId>
    </dependency>
  </dependencies>
</project>
