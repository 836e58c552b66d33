<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sparkebcdic</groupId>
    <artifactId>spark-ebcdic-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>spark-ebcdic-cli</artifactId>
  <description>The commands behind the launcher</description>

  <dependencies>
    <dependency>
      <groupId>io.sparkebcdic</groupId>
      <artifactId>spark-ebcdic-udfs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.sparkebcdic</groupId>
      <artifactId>spark-ebcdic-standalone</artifactId>
      <version>${project.version}</version>
      <!-- It is a jar of its own. -->
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
    </dependency>
  </dependencies>
</project>
