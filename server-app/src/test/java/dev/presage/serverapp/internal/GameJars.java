package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;

/** Builds a user's game, which is on no class path, into a jar. */
final class GameJars {
    private GameJars() {}

    /** @param rule the body of a server-only system, which may read {@code tick} */
    static Path build(Path folder, String rule) throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), """
                import dev.presage.game.*;
                public class Mine extends com.artemis.BaseSystem implements GameProvider {
                    public NetGame game() { return NetGame.named("mine").serverOnly(Mine::new).build(); }
                    protected void processSystem() { long tick = world.getSystem(Simulation.class).tick(); %s }
                }
                """.formatted(rule));
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
        assertThat(status).isZero();
        Path jar = folder.resolve("mine.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("Mine.class"));
            Files.copy(folder.resolve("Mine.class"), out);
            out.putNextEntry(new JarEntry("META-INF/services/dev.presage.game.GameProvider"));
            out.write("Mine\n".getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
