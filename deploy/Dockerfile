# From the repository's root: docker build -f deploy/Dockerfile -t remnant:0.1.0 .
FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml .
COPY examples examples
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2,sharing=locked mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true package

# Not Alpine: the native libraries of Kafka's codecs want glibc. This one has curl, for health checks.
FROM eclipse-temurin:17.0.16_8-jre-jammy
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/remnant --shell /usr/sbin/nologin remnant
COPY --from=build /build/target/remnant.jar /opt/remnant/remnant.jar
# A number, so that Kubernetes can tell that it is not root.
USER 10001
# The embedded broker, used when no REMNANT_KAFKA is set, keeps its data under this folder.
WORKDIR /var/lib/remnant
ENV REMNANT_HOST=0.0.0.0 REMNANT_FLEET=/etc/remnant/fleet.yaml
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/remnant/remnant.jar"]
CMD ["serve"]
