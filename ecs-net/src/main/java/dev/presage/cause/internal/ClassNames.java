package dev.presage.cause.internal;

/** Names the game's classes in diagnostics. */
public final class ClassNames {
    private ClassNames() {}

    /** The simple name, or for an anonymous class the full one. */
    public static String of(Class<?> type) {
        return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }
}
