<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rankone</groupId>
    <artifactId>rankone-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>rankone-impute</artifactId>
  <description>Sums of rank-1 terms that predict the missing cells of real tensors</description>

  <properties>
    <rankone.internal>false</rankone.internal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.rankone</groupId>
      <artifactId>rankone-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
