package puck.common;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.Input;

/** Reads WASD and the arrow keys. */
public final class Keys {
    private Keys() {}

    public static void read(Controls controls) {
        controls.pushX = down(Input.Keys.D, Input.Keys.RIGHT) - down(Input.Keys.A, Input.Keys.LEFT);
        controls.pushY = down(Input.Keys.W, Input.Keys.UP) - down(Input.Keys.S, Input.Keys.DOWN);
    }

    private static int down(int key, int otherKey) {
        return Gdx.input.isKeyPressed(key) || Gdx.input.isKeyPressed(otherKey) ? 1 : 0;
    }
}
