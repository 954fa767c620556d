<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>kit-api</artifactId>
  <description>What a build imports to define tasks and conventions.</description>
</project>
