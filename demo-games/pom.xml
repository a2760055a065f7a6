<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.presage</groupId>
    <artifactId>presage</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>demo-games</artifactId>
  <description>The rules of the demo games, written through the public API alone.</description>

  <properties>
    <module.name>dev.presage.demo</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.presage</groupId>
      <artifactId>ecs-net</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.presage</groupId>
      <artifactId>ecs-physics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
