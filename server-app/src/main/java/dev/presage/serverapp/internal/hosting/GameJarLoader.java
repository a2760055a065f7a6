package dev.presage.serverapp.internal.hosting;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;

/** Loads a game's jar. It shares the stock program's classes, except for libraries of which it packs its own version. */
final class GameJarLoader extends URLClassLoader {
    /** Release 0.1.0 carried none of these, so its games pack any version. No type of theirs is in Presage's API. */
    private static final List<String> REPLACEABLE_PACKAGES = List.of("com.google.gson.", "org.dyn4j.");

    static {
        registerAsParallelCapable();
    }

    GameJarLoader(URL jar, ClassLoader stock) {
        super(new URL[] {jar}, stock);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (REPLACEABLE_PACKAGES.stream().noneMatch(name::startsWith)
                || findResource(name.replace('.', '/') + ".class") == null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }
}
