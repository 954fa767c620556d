<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>kit-conventions</artifactId>
  <description>The built-in tasks and conventions.</description>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId></dependency>
    <dependency><groupId>org.tukaani</groupId><artifactId>xz</artifactId></dependency>
  </dependencies>
</project>
