package puck.common;

import com.artemis.Component;

/** Where a puck is. */
public final class Position extends Component {
    public float x, y;
}
