package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.demo.common.Box;

/** A server-driven character's round: a rectangle with rounded corners. Clients never receive it. */
public final class Patrol extends Component {
    Box route = new Box(0, 0, 0, 0);
    /** In units a second; negative to go the other way round. */
    float speed;

    double travelled;
}
