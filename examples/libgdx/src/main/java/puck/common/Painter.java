package puck.common;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.graphics.Color;
import com.badlogic.gdx.graphics.glutils.ShapeRenderer;
import com.badlogic.gdx.utils.ScreenUtils;
import com.badlogic.gdx.utils.viewport.FitViewport;
import com.badlogic.gdx.utils.viewport.Viewport;

/** Draws the rink and its pucks. */
public final class Painter {
    private static final Color ICE = Color.valueOf("e4f1f7");
    private static final Color MARKING = Color.valueOf("b5d3e3");
    private static final Color OWN = Color.valueOf("e8553e");
    private static final Color OTHER = Color.valueOf("27496d");
    private static final float HALF_WIDTH = Rink.HALF_WIDTH + Rink.PUCK_RADIUS;
    private static final float HALF_HEIGHT = Rink.HALF_HEIGHT + Rink.PUCK_RADIUS;

    private final ShapeRenderer shapes = new ShapeRenderer();
    private final Viewport viewport = new FitViewport(2.1f * HALF_WIDTH, 2.1f * HALF_HEIGHT);

    public void begin() {
        ScreenUtils.clear(0.07f, 0.1f, 0.14f, 1);
        viewport.update(Gdx.graphics.getWidth(), Gdx.graphics.getHeight());
        shapes.setProjectionMatrix(viewport.getCamera().combined);
        shapes.begin(ShapeRenderer.ShapeType.Filled);
        shapes.setColor(ICE);
        shapes.rect(-HALF_WIDTH, -HALF_HEIGHT, 2 * HALF_WIDTH, 2 * HALF_HEIGHT);
        shapes.setColor(MARKING);
        shapes.rect(-2, -HALF_HEIGHT, 4, 2 * HALF_HEIGHT);
        shapes.circle(0, 0, 60, 64);
    }

    public void puck(float x, float y, boolean own) {
        shapes.setColor(own ? OWN : OTHER);
        shapes.circle(x, y, Rink.PUCK_RADIUS, 32);
    }

    public void end() {
        shapes.end();
    }

    public void dispose() {
        shapes.dispose();
    }
}
