package dev.presage.demo.kickoff;

import com.artemis.Component;

/** Marks a loose crate. */
public final class Crate extends Component {
    public static final float SIDE = 36;
    public static final float MASS = 2;
}
