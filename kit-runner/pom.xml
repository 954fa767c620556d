<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>kit</groupId><artifactId>kit-parent</artifactId><version>0.3.0</version></parent>
  <artifactId>kit-runner</artifactId>
  <description>Configures, plans and executes builds; makes kit.jar.</description>

  <properties><forkCount>2</forkCount></properties>

  <dependencies>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-api</artifactId><type>test-jar</type></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-compiler</artifactId></dependency>
    <dependency><groupId>kit</groupId><artifactId>kit-conventions</artifactId></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-tree</artifactId><version>9.11.1</version></dependency>
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter-api</artifactId><scope>provided</scope></dependency>
    <dependency>
      <groupId>org.tomlj</groupId><artifactId>tomlj</artifactId><version>1.1.1</version>
      <exclusions><exclusion><groupId>org.checkerframework</groupId><artifactId>checker-qual</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId></dependency>
    <dependency><groupId>org.apache.maven.resolver</groupId><artifactId>maven-resolver-supplier</artifactId><version>1.9.27</version></dependency>
    <dependency><groupId>org.apache.maven</groupId><artifactId>maven-settings-builder</artifactId><version>3.9.12</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>1.7.36</version><scope>runtime</scope></dependency>
    <!-- Only so that javac can read the annotations on Maven's classes. -->
    <dependency><groupId>org.eclipse.sisu</groupId><artifactId>org.eclipse.sisu.inject</artifactId><version>1.0.0</version><scope>provided</scope></dependency>
    <!-- For the remote execution client. GrpcLoader fetches these versions when a build first needs them. -->
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-protobuf-lite</artifactId><version>1.85.1</version><scope>provided</scope></dependency>
    <dependency><groupId>com.google.protobuf</groupId><artifactId>protobuf-javalite</artifactId><version>4.36.2</version><scope>provided</scope></dependency>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-netty-shaded</artifactId><version>1.85.1</version><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.ascopes</groupId>
        <artifactId>protobuf-maven-plugin</artifactId>
        <version>3.10.3</version>
        <configuration>
          <protocVersion>4.36.2</protocVersion>
          <liteOnly>true</liteOnly>
          <dependencyScopes><scope>system</scope></dependencyScopes>
          <sourceDirectories><dir>src/main/proto</dir></sourceDirectories>
        </configuration>
        <executions><execution><goals><goal>generate</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest><addDefaultImplementationEntries>true</addDefaultImplementationEntries></manifest>
            <manifestEntries>
              <Premain-Class>kit.runner.engine.observe.ObserverAgent</Premain-Class>
              <Can-Redefine-Classes>true</Can-Redefine-Classes>
            </manifestEntries>
          </archive>
        </configuration>
        <executions>
          <execution>
            <!-- The end-to-end tests share the unit tests' harness. -->
            <id>harness</id>
            <goals><goal>test-jar</goal></goals>
            <configuration><includes><include>kit/tests/harness/**</include></includes></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- In-process builds need the packages that the resident process opens. -->
          <argLine>
            ${argLine} --add-opens=java.base/java.util=ALL-UNNAMED
            --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.io=ALL-UNNAMED
          </argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>src/main/assembly/kit-jar.xml</descriptor></descriptors>
              <finalName>kit</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
              <archive>
                <compress>false</compress>
                <manifest><mainClass>kit.runner.client.Main</mainClass></manifest>
              </archive>
            </configuration>
          </execution>
          <execution>
            <id>archive</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>src/main/assembly/archive.xml</descriptor></descriptors>
              <finalName>kit-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <configuration><filesets><fileset><directory>../docs/apidocs</directory></fileset></filesets></configuration>
      </plugin>
      <plugin>
        <!-- The public packages of all modules, as one site beside the manual. -->
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals><goal>javadoc-no-fork</goal></goals>
            <configuration>
              <sourcepath>../kit-api/src/main/java;../conventions/src/main/java;src/main/java</sourcepath>
              <sourceFileIncludes>
                <include>kit/api/*.java</include><include>kit/tasks/*.java</include><include>kit/jvm/*.java</include>
                <include>kit/quality/*.java</include><include>kit/ship/*.java</include><include>kit/generate/*.java</include>
                <include>kit/maven/*.java</include><include>kit/stability/*.java</include><include>kit/testkit/*.java</include>
                <include>kit/jdk/*.java</include><include>kit/net/*.java</include><include>kit/findings/*.java</include><include>kit/compose/*.java</include>
                <include>kit/jvm/reports/*.java</include><include>kit/jvm/distribution/*.java</include>
              </sourceFileIncludes>
              <outputDirectory>${project.basedir}/../docs</outputDirectory>
              <doctitle>kit ${project.version}</doctitle>
              <windowtitle>kit ${project.version}</windowtitle>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <bottom> </bottom>
              <notimestamp>true</notimestamp>
              <quiet>true</quiet>
              <use>false</use>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
