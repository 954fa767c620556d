<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>kit-compiler</artifactId>
  <description>From build sources to loaded classes.</description>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId></dependency>
  </dependencies>
</project>
