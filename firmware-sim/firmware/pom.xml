<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>motesim</groupId>
    <artifactId>motesim-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>motesim-firmware</artifactId>
  <description>What runs on a mote: the HAL, the runtime and the protocols. It depends on nothing.</description>

  <properties>
    <!-- CLDC 1.1 has no annotations, for-each loops or arrow switches. So Stream cannot mark the ends of its chains @Nullable. -->
    <errorprone.module.flags>-Xep:MissingOverride:OFF -Xep:StatementSwitchToExpressionSwitch:OFF -Xep:JdkObsolete:OFF -Xep:PatternMatchingInstanceof:OFF -XepOpt:NullAway:ExcludedClasses=motesim.firmware.sensor.BusSensor,motesim.firmware.protocol.Stream,motesim.firmware.protocol.SinglePass,motesim.firmware.protocol.PassSum</errorprone.module.flags>
    <cldc.jar>${project.build.directory}/${project.build.finalName}-cldc.jar</cldc.jar>
    <cldc.maxBytes>131072</cldc.maxBytes>
  </properties>

  <build>
    <plugins>
      <plugin>
        <!-- The CLDC jar. Its tools are the plugin's dependencies, so the firmware has none. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <dependencies>
          <dependency>
            <!-- Later releases no longer compile Java 1.3. -->
            <groupId>org.eclipse.jdt</groupId>
            <artifactId>ecj</artifactId>
            <version>3.38.0</version>
          </dependency>
          <dependency>
            <groupId>com.guardsquare</groupId>
            <artifactId>proguard-base</artifactId>
            <version>7.7.0</version>
          </dependency>
          <dependency>
            <groupId>org.microemu</groupId>
            <artifactId>cldcapi11</artifactId>
            <version>2.0.4</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>cldc-jar</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="tools" refid="maven.plugin.classpath"/>
                <ant antfile="${project.basedir}/cldc.xml"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- Every test again, with the CLDC jar in place of the classes. -->
            <id>cldc-test</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <classesDirectory>${cldc.jar}</classesDirectory>
              <reportsDirectory>${project.build.directory}/cldc-reports</reportsDirectory>
              <systemPropertyVariables>
                <cldc.jar>${cldc.jar}</cldc.jar>
              </systemPropertyVariables>
              <includes>
                <include>**/*Test.java</include>
                <include>**/CldcJarCheck.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
