<!-- What users install: one directory with bin/ in it, as SDKMAN! and Homebrew expect. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>zip</format></formats>
  <baseDirectory>kit-${project.version}</baseDirectory>
  <files>
    <file><source>src/main/dist/bin/kit</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode><lineEnding>unix</lineEnding></file>
    <file><source>src/main/dist/bin/kit.cmd</source><outputDirectory>bin</outputDirectory><lineEnding>dos</lineEnding></file>
    <file><source>target/kit.jar</source><outputDirectory>lib</outputDirectory></file>
    <file><source>../README.md</source></file>
  </files>
  <fileSets>
    <fileSet><directory>src/main/dist/completions</directory><outputDirectory>completions</outputDirectory></fileSet>
    <fileSet><directory>../docs</directory><outputDirectory>docs</outputDirectory></fileSet>
    <fileSet>
      <directory>../examples</directory>
      <outputDirectory>examples</outputDirectory>
      <excludes><exclude>**/build/**</exclude><exclude>**/.kit/**</exclude><exclude>**/node_modules/**</exclude></excludes>
    </fileSet>
  </fileSets>
</assembly>
