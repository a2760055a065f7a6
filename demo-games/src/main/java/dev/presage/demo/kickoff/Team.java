package dev.presage.demo.kickoff;

/** Blue defends the left goal. */
public enum Team {
    BLUE,
    ORANGE;

    /** The sign of x at the goal that this team shoots at. */
    public int attack() {
        return this == BLUE ? 1 : -1;
    }
}
