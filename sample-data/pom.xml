<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sparkebcdic</groupId>
    <artifactId>spark-ebcdic-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>spark-ebcdic-sample-data</artifactId>
  <description>The program that writes the sample files</description>

</project>
