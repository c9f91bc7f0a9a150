<?xml version="1.0" encoding="UTF-8"?>
<!-- A separate project that uses the installed library, as docs/java.md describes. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.rankone</groupId>
      <artifactId>rankone-core</artifactId>
      <version>${rankone.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.rankone</groupId>
      <artifactId>rankone-io</artifactId>
      <version>${rankone.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.rankone</groupId>
      <artifactId>rankone-relax</artifactId>
      <version>${rankone.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>example.Consumer</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
