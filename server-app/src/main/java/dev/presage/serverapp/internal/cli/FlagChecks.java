package dev.presage.serverapp.internal.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Refuses a wrong value in the name of where it came from: a flag, or a line of a config file. */
public final class FlagChecks {
    private final Map<String, String> origins = new HashMap<>();

    /** @param placesByFlag for each flag that was not set on the command line, where it was */
    public void addOrigins(Map<String, String> placesByFlag) {
        origins.putAll(placesByFlag);
    }

    /** Hands a value, if there is one, to a setter of the library, which checks it. */
    public <T, V> T apply(String flag, @Nullable V value, T target, BiFunction<T, V, T> setter) {
        return value == null ? target : UsageException.blame(originOf(flag), () -> setter.apply(target, value));
    }

    public void require(String flag, boolean holds, String remedy) {
        if (!holds) {
            throw new UsageException(originOf(flag) + ": " + remedy);
        }
    }

    public String originOf(String flag) {
        return origins.getOrDefault(flag, flag);
    }
}
