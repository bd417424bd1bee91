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

    <dependency>
      <groupId>org.hilbench</groupId>
      <artifactId>bench-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- Later modules share the helpers of these tests. Maven wants this jar even when it skips the tests. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
