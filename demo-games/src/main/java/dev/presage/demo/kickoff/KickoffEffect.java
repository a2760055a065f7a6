package dev.presage.demo.kickoff;

/** What simulation raises on the athletes and the ball. */
public enum KickoffEffect {
    DASH,
    /** On the athlete whom a dash ran into. */
    SHOVED,
    /** On the ball, when an athlete hits it hard. */
    KICK,
    /** On the ball, when it hits anything else hard. */
    BOUNCE
}
