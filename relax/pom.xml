<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rankone</groupId>
    <artifactId>rankone-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>rankone-relax</artifactId>
  <description>The iterative formula and the nuclear-norm and moment relaxations</description>

  <dependencies>
    <dependency>
      <groupId>io.github.rankone</groupId>
      <artifactId>rankone-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>0.3.31-1.5.13</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>1.5.13</version>
    </dependency>
  </dependencies>
</project>
