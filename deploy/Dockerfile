# From the repository's root:
#   mvn -q -DskipTests package
#   docker build -f deploy/Dockerfile -t presage-server:0.2.0 .
FROM eclipse-temurin:17-jre
COPY server-app/target/presage-server.jar /opt/presage/presage-server.jar
USER 10001:10001
WORKDIR /tmp
# Only a default, so a config file or --bind still decides.
ENV PRESAGE_DEFAULT_BIND=0.0.0.0
EXPOSE 27960/udp
# In exec form the JVM is process 1, and so receives SIGTERM.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-jar", "/opt/presage/presage-server.jar"]
