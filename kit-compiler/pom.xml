<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.3.0</version></parent>
  <artifactId>kit-compiler</artifactId>
  <description>From build sources to loaded classes.</description>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId><type>test-jar</type></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId></dependency>
    <dependency><groupId>com.github.javaparser</groupId><artifactId>javaparser-core</artifactId><version>3.28.2</version></dependency>
    <dependency><groupId>io.github.classgraph</groupId><artifactId>classgraph</artifactId><version>4.8.200</version></dependency>
  </dependencies>
</project>
