<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <!-- All modules and libraries in one jar, since opening each one costs start-up time. -->
  <id>jar</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <containerDescriptorHandlers>
    <containerDescriptorHandler>
      <handlerName>metaInf-services</handlerName>
    </containerDescriptorHandler>
  </containerDescriptorHandlers>
  <fileSets>
    <!-- These come first, so they replace the libraries' own classes: see RaiseClassVersions. -->
    <fileSet>
      <directory>target/raised</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>**/module-info.class</exclude>
          <exclude>META-INF/maven/**</exclude>
          <exclude>META-INF/native-image/**</exclude>
          <exclude>META-INF/versions/**</exclude>
          <exclude>META-INF/*.RSA</exclude>
          <exclude>META-INF/*.SF</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
