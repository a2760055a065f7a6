package dev.presage.serverapp.internal.hosting;

import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The games that {@link GameProvider}s offer, on the class path and in a user's jar. */
public final class GameCatalog {
    private static final String STOCK_GAME = "arena";

    private final ClassLoader classLoader;
    private final Map<String, NetGame> games = new TreeMap<>();
    private final List<NetGame> fromJar = new ArrayList<>();

    private GameCatalog(ClassLoader classLoader) {
        this.classLoader = classLoader;
    }

    /**
     * A game in the jar replaces a stock game of the same name.
     *
     * @throws UsageException if the jar cannot be read, or offers no game that loads
     */
    public static GameCatalog load(@Nullable Path gameJar) {
        ClassLoader stock = GameCatalog.class.getClassLoader();
        GameCatalog catalog = new GameCatalog(gameJar == null ? stock : loaderFor(gameJar, stock));
        try {
            for (GameProvider provider : ServiceLoader.load(GameProvider.class, catalog.classLoader)) {
                NetGame game = provider.game();
                catalog.games.put(game.name(), game);
                if (gameJar != null && provider.getClass().getClassLoader() == catalog.classLoader) {
                    catalog.fromJar.add(game);
                }
            }
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new UsageException(
                    "A game in " + (gameJar == null ? "the class path" : gameJar) + " cannot be loaded. " + explain(e),
                    e);
        }
        if (gameJar != null && catalog.fromJar.isEmpty()) {
            throw new UsageException(
                    gameJar + " offers no game of its own. Implement GameProvider, and name that class in "
                            + "META-INF/services/" + GameProvider.class.getName() + ".");
        }
        return catalog;
    }

    /** Sees the stock classes and the jar's, for finding other services beside a game. */
    public ClassLoader classLoader() {
        return classLoader;
    }

    /** Sorted by name. */
    public List<NetGame> games() {
        return List.copyOf(games.values());
    }

    /** The jar's first game, or without a jar the arena. */
    public NetGame defaultGame() {
        return fromJar.isEmpty() ? named(STOCK_GAME) : fromJar.get(0);
    }

    /** @throws UsageException if there is no such game */
    public NetGame named(String name) {
        NetGame game = games.get(name);
        if (game == null) {
            throw new UsageException("There is no game '" + name + "'. Choose from " + String.join(", ", games.keySet())
                    + ", or load its jar with --game-jar.");
        }
        return game;
    }

    private static ClassLoader loaderFor(Path jar, ClassLoader parent) {
        try {
            if (!Files.readAttributes(jar, BasicFileAttributes.class).isRegularFile()) {
                throw new IOException("it is not a regular file");
            }
            new JarFile(jar.toFile()).close();
            return new GameJarLoader(jar.toUri().toURL(), parent);
        } catch (ZipException e) {
            throw new UsageException(jar + " is not a jar, or is damaged. Build it again with 'mvn package'.", e);
        } catch (IOException e) {
            throw UsageException.ofFile("read the game jar", jar, e);
        }
    }

    private static String explain(Throwable problem) {
        Throwable root = problem;
        while (root.getCause() != null && !(root instanceof RuntimeException)) {
            root = root.getCause();
        }
        if (root instanceof UnsupportedClassVersionError) {
            return "It was compiled for a newer Java than this one. Compile it with --release "
                    + Runtime.version().feature() + ", or run a newer Java.";
        }
        if (root instanceof ServiceConfigurationError) {
            return root.getMessage() + ". Check the class named in META-INF/services/" + GameProvider.class.getName()
                    + ".";
        }
        if (root instanceof ClassNotFoundException || root instanceof NoClassDefFoundError) {
            return "It needs the class " + root.getMessage() + ". Pack the game's own dependencies into its jar.";
        }
        return root instanceof IllegalArgumentException ? String.valueOf(root.getMessage()) : root.toString();
    }
}
