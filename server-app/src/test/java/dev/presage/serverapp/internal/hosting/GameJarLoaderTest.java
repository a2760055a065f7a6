package dev.presage.serverapp.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.google.gson.Gson;
import com.google.gson.JsonParser;
import dev.presage.game.GameProvider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.dyn4j.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GameJarLoaderTest {
    @TempDir
    Path folder;

    @Test
    void aGameKeepsItsOwnVersionOfALibraryThatTheFirstReleaseLacked() throws Exception {
        try (GameJarLoader loader = loaderOfAJarWith(Gson.class, Version.class)) {
            assertThat(loader.loadClass(Gson.class.getName()).getClassLoader()).isSameAs(loader);
            assertThat(loader.loadClass(Version.class.getName()).getClassLoader())
                    .isSameAs(loader);
            assertThat(loader.loadClass(Gson.class.getName())).isSameAs(loader.loadClass(Gson.class.getName()));
        }
    }

    @Test
    void itSharesPresageAndArtemisEvenIfItPacksThemAndWhateverItDoesNotPack() throws Exception {
        try (GameJarLoader loader = loaderOfAJarWith(GameProvider.class, World.class)) {
            assertThat(loader.loadClass(GameProvider.class.getName())).isSameAs(GameProvider.class);
            assertThat(loader.loadClass(World.class.getName())).isSameAs(World.class);
            assertThat(loader.loadClass(JsonParser.class.getName())).isSameAs(JsonParser.class);
        }
    }

    private GameJarLoader loaderOfAJarWith(Class<?>... packed) throws IOException {
        Path jar = folder.resolve("game.jar");
        ClassLoader stock = getClass().getClassLoader();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> type : packed) {
                String file = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(file));
                try (InputStream in = stock.getResourceAsStream(file)) {
                    in.transferTo(out);
                }
            }
        }
        return new GameJarLoader(jar.toUri().toURL(), stock);
    }
}
