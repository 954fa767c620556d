<!-- The sources of all of kit's public packages, which `kit ide` attaches to the API's jars. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>sources</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet><directory>src/main/java</directory><outputDirectory/></fileSet>
    <fileSet><directory>../conventions/src/main/java</directory><outputDirectory/></fileSet>
    <fileSet>
      <directory>../kit-runner/src/main/java</directory>
      <outputDirectory/>
      <includes><include>kit/testkit/**</include></includes>
    </fileSet>
  </fileSets>
</assembly>
