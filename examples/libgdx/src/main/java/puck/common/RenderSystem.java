package puck.common;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;

/** Draws every puck. */
@All(Position.class)
public final class RenderSystem extends IteratingSystem {
    private final Painter painter = new Painter();
    private ComponentMapper<Controls> controls;
    private ComponentMapper<Position> positions;

    @Override
    protected void begin() {
        painter.begin();
    }

    @Override
    protected void process(int entity) {
        painter.puck(positions.get(entity).x, positions.get(entity).y, controls.has(entity));
    }

    @Override
    protected void end() {
        painter.end();
    }

    @Override
    protected void dispose() {
        painter.dispose();
    }
}
