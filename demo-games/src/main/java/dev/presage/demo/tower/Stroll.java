package dev.presage.demo.tower;

import com.artemis.Component;

/** The circle round the tower that a server-driven character walks. Clients never receive it. */
public final class Stroll extends Component {
    float radius;

    /** A share of full speed; negative to go the other way round. */
    float pace;
}
