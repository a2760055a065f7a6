package dev.presage.demo.common;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** The label that a renderer shows for an entity. */
public final class Name extends Component {
    @Replicated
    public String text = "";
}
