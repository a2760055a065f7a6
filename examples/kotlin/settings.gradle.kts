pluginManagement {
    repositories {
        mavenCentral()
    }
}

rootProject.name = "laps"
