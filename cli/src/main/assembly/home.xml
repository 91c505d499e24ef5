<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <!-- The installed layout around lib/lang.jar, as the folder target/lang. -->
  <id>home</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/dist</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
