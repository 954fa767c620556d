<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.3.0</version></parent>
  <artifactId>kit-tests</artifactId>
  <description>End-to-end tests on kit.jar, property tests, architecture rules and benchmarks.</description>

  <properties>
    <!-- Test classes run side by side in this many JVMs, each of which has a resident process of its own. -->
    <forkCount>2</forkCount>
    <excludedGroups>soak</excludedGroups>
  </properties>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId><type>test-jar</type></dependency>
    <dependency><groupId>org.junit.platform</groupId><artifactId>junit-platform-launcher</artifactId><scope>test</scope></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-runner</artifactId><scope>test</scope></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-runner</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version><scope>test</scope></dependency>
    <dependency><groupId>org.eclipse.jdt</groupId><artifactId>ecj</artifactId><version>3.46.100</version><scope>test</scope></dependency>
    <dependency><groupId>org.cyclonedx</groupId><artifactId>cyclonedx-core-java</artifactId><version>13.5.0</version><scope>test</scope></dependency>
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
          <!-- The longest classes, such as WineTest, then start early, and none runs alone at the end. -->
          <runOrder>reversealphabetical</runOrder>
          <systemPropertyVariables>
            <kit.checkout>${maven.multiModuleProjectDirectory}</kit.checkout>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>summary</id>
            <phase>verify</phase>
            <goals><goal>java</goal></goals>
            <configuration>
              <skip>${maven.test.skip}</skip>
              <classpathScope>test</classpathScope>
              <mainClass>kit.tests.summary.Summary</mainClass>
              <arguments><argument>${maven.multiModuleProjectDirectory}</argument><argument>${testRun}</argument></arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>soak</id>
      <properties><groups>soak</groups><excludedGroups>none</excludedGroups><surefire.timeout>0</surefire.timeout></properties>
    </profile>
  </profiles>
</project>
