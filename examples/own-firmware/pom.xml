<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of your own. In a release, "./mvnw verify" here builds and tests it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>own-firmware</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- If you move this project, put the release's folder here, as a file: URL that ends in /. -->
    <motesim.release>${project.baseUri}../../</motesim.release>
  </properties>

  <repositories>
    <!-- A checkout has no such folder: run "./mvnw install" at its top first. -->
    <repository>
      <id>motesim</id>
      <url>${motesim.release}repository</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <!-- The firmware needs only this, which depends on nothing. -->
    <dependency>
      <groupId>motesim</groupId>
      <artifactId>motesim-firmware</artifactId>
      <version>1.2.0</version>
    </dependency>
    <dependency>
      <groupId>motesim</groupId>
      <artifactId>motesim</artifactId>
      <version>1.2.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>own-firmware</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.0</version>
      </plugin>
      <plugin>
        <!-- The test loads the jar, so it runs after packaging. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
