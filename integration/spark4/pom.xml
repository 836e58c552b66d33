<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sparkebcdic</groupId>
    <artifactId>spark-ebcdic-integration</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>spark-ebcdic-spark4</artifactId>
  <description>The same tests on Spark 4</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark4.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- spark-testing-base is published for Scala 2.12 only; the rest do not depend on Spark's line. -->
          <testExcludes>
            <exclude>**/spark3/**</exclude>
          </testExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
