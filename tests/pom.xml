<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.freshet</groupId>
    <artifactId>freshet</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>freshet-tests</artifactId>
  <name>Freshet tests</name>
  <packaging>pom</packaging>

  <modules>
    <module>kafka-broker</module>
    <module>file-systems</module>
    <module>replay</module>
    <module>support</module>
    <module>spark</module>
    <module>bench</module>
    <module>e2e</module>
  </modules>
</project>
