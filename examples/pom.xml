<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>motesim</groupId>
    <artifactId>motesim-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>motesim-examples</artifactId>
  <description>Puts the code of own-firmware, which is a project of its own, through our checks.</description>

  <properties>
    <maven.test.skip>true</maven.test.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>motesim</groupId>
      <artifactId>motesim-firmware</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>own-firmware/src/main/java</sourceDirectory>
    <testSourceDirectory>own-firmware/src/test/java</testSourceDirectory>
  </build>
</project>
