package dev.presage.schema.internal;

/** Who receives a field. Each audience also receives the fields of those before it. */
public enum Audience {
    EVERYONE,
    /** Clients that predict the entity. */
    PREDICTORS,
    OWNER
}
