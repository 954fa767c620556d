<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.2.0</version></parent>
  <artifactId>kit-tests</artifactId>
  <description>End-to-end tests on kit.jar, property tests, architecture rules and benchmarks.</description>

  <properties>
    <!-- Tests tagged "long" need large downloads or minutes. -Plong runs them, and only them.
         Tests tagged "soak" are campaigns of an hour or so, which -Psoak runs by hand. -->
    <excludedGroups>long,soak</excludedGroups>
  </properties>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-runner</artifactId><scope>test</scope></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-runner</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version><scope>test</scope></dependency>
    <dependency><groupId>org.eclipse.jdt</groupId><artifactId>ecj</artifactId><version>3.46.100</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <systemPropertyVariables>
            <kit.checkout>${maven.multiModuleProjectDirectory}</kit.checkout>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>long</id>
      <properties><groups>long</groups><excludedGroups>soak</excludedGroups></properties>
    </profile>
    <profile>
      <id>soak</id>
      <properties><groups>soak</groups><excludedGroups>none</excludedGroups></properties>
    </profile>
  </profiles>
</project>
