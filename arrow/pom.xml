<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sparkebcdic</groupId>
    <artifactId>spark-ebcdic-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>spark-ebcdic-arrow</artifactId>
  <description>Batches as Arrow, and the process that Python talks to</description>

  <dependencies>
    <dependency>
      <groupId>io.sparkebcdic</groupId>
      <artifactId>spark-ebcdic-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only the metadata of Arrow's messages. Its vectors need JVM flags, and clash with Spark's. -->
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-format</artifactId>
      <version>19.0.0</version>
    </dependency>
  </dependencies>
</project>
