<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.presage</groupId>
    <artifactId>presage</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>server-app</artifactId>
  <description>The headless server and its operating tools.</description>

  <properties>
    <module.name>dev.presage.serverapp</module.name>
    <test.jvm.flags>${aeron.jvm.flag}</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.presage</groupId>
      <artifactId>demo-games</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
    </dependency>
  </dependencies>
</project>
