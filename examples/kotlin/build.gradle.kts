plugins {
    kotlin("jvm") version "2.3.20"
    application
}

repositories {
    mavenLocal { content { includeGroup("dev.presage") } }
    mavenCentral()
}

dependencies {
    implementation("dev.presage:ecs-net:0.2.0")
    runtimeOnly("org.slf4j:slf4j-simple:2.0.20")
    testImplementation(kotlin("test"))
}

// Records, which events must be, need a target of 16 or later.
kotlin.compilerOptions.jvmTarget = org.jetbrains.kotlin.gradle.dsl.JvmTarget.JVM_17
java.targetCompatibility = JavaVersion.VERSION_17

application {
    mainClass = "laps.ServerKt"
    // Any program that opens a socket needs this. The fakes in the tests do not.
    applicationDefaultJvmArgs = listOf("--add-opens", "java.base/jdk.internal.misc=ALL-UNNAMED")
}

tasks.test {
    useJUnitPlatform()
    testLogging.exceptionFormat = org.gradle.api.tasks.testing.logging.TestExceptionFormat.FULL
}

// The stock programs bring Presage, but not Kotlin's own library.
val gameJar by tasks.registering(Jar::class) {
    archiveClassifier = "game"
    from(sourceSets.main.map { it.output })
    from(configurations.runtimeClasspath.map { jars -> jars.filter { it.name.startsWith("kotlin-stdlib") }.map(::zipTree) })
}

tasks.assemble {
    dependsOn(gameJar)
}
