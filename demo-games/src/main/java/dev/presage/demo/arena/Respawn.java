package dev.presage.demo.arena;

import com.artemis.Component;

/** Counts a dead player's wait, on the server alone. */
public final class Respawn extends Component {
    float seconds;
}
