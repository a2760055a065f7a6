package dev.presage.replication.internal;

import dev.presage.schema.internal.Audience;

/** The three ways in which a client can receive an entity. */
final class Form {
    /** Quantised, with the fields that everyone may see. */
    static final int ONLOOKER = 0;

    /** Exact, without the owner's private fields. */
    static final int PREDICTOR = 1;

    /** Exact and whole. */
    static final int OWNER = 2;

    static final int COUNT = 3;

    private Form() {}

    static boolean receives(int form, Audience audience) {
        return switch (audience) {
            case EVERYONE -> true;
            case PREDICTORS -> form != ONLOOKER;
            case OWNER -> form == OWNER;
        };
    }
}
