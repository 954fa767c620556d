<!--
  kit.jar holds the client's few classes and, under lib/, everything else as whole jars. A short index keeps
  the client's start quick, and the jars are unpacked once into $KIT_HOME, where javac and IDEs can read them.
-->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>kit</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <includes>
        <include>kit/runner/client/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>../templates</directory>
      <outputDirectory>lib/templates</outputDirectory>
      <excludes><exclude>**/build/**</exclude><exclude>**/.kit/**</exclude></excludes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>../kit-api/target/kit-api-sources.jar</source><outputDirectory>lib</outputDirectory></file>
  </files>
  <dependencySets>
    <dependencySet>
      <includes><include>kit:kit-api</include><include>kit:kit-compiler</include></includes>
      <outputDirectory/>
      <unpack>true</unpack>
      <unpackOptions><includes><include>kit/api/platform/**</include><include>kit/compiler/text/**</include></includes></unpackOptions>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}${dashClassifier?}.jar</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
</assembly>
