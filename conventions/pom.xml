<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.2.0</version></parent>
  <artifactId>kit-conventions</artifactId>
  <description>The built-in tasks and conventions.</description>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId></dependency>
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId></dependency>
    <dependency><groupId>org.tukaani</groupId><artifactId>xz</artifactId></dependency>
    <dependency><groupId>org.apache.maven</groupId><artifactId>maven-model</artifactId><version>3.9.12</version></dependency>
    <dependency><groupId>org.apache.maven</groupId><artifactId>maven-artifact</artifactId><version>3.9.12</version></dependency>
    <!-- For the test worker, which finds the launcher on the user's classpath. -->
    <dependency><groupId>org.junit.platform</groupId><artifactId>junit-platform-launcher</artifactId><scope>provided</scope></dependency>
    <!-- For the worker that runs inside Maven, which is downloaded when a goal needs it. -->
    <dependency><groupId>org.apache.maven</groupId><artifactId>maven-embedder</artifactId><version>3.9.12</version><scope>provided</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <!-- The worker runs inside the user's test JVM, which may be as old as Java 8. The main sources use its agent. -->
            <id>worker</id>
            <phase>process-resources</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <release>8</release>
              <compileSourceRoots><root>${project.basedir}/src/worker/java</root></compileSourceRoots>
              <compilerArgs><arg>-Xlint:all,-options</arg></compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests end before the optimizing compiler would pay off. -->
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration><java><includes><include>src/*/java/**/*.java</include></includes></java></configuration>
      </plugin>
    </plugins>
  </build>
</project>
