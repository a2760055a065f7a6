package dev.presage.replication.format.internal;

import dev.presage.schema.internal.Audience;

/** The three ways in which a client can receive an entity. */
public final class Role {
    /** Quantised, with the fields that everyone may see. */
    public static final int ONLOOKER = 0;

    /** Exact, without the owner's private fields. */
    public static final int PREDICTOR = 1;

    /** Exact and whole. */
    public static final int OWNER = 2;

    public static final int COUNT = 3;

    private Role() {}

    static boolean receives(int role, Audience audience) {
        return switch (audience) {
            case EVERYONE -> true;
            case PREDICTORS -> role != ONLOOKER;
            case OWNER -> role == OWNER;
        };
    }
}
