package dev.presage.prediction;

/**
 * One value on which two runs disagree.
 *
 * @param networkId the entity
 * @param field such as {@code Velocity.x}; a component's name alone if only one run has it; {@code entity}; or
 *     {@code effects and spawns}
 * @param predicted the value that the client had
 * @param corrected the value that follows from the server's state
 */
public record FieldDifference(int networkId, String field, String predicted, String corrected) {
    @Override
    public String toString() {
        return (networkId < 0 ? "a predicted spawn" : "entity " + networkId)
                + (field.equals("entity") ? "" : " " + field) + ": " + predicted + " -> " + corrected;
    }
}
