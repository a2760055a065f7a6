package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.demo.tower.Block;
import dev.presage.demo.tower.TowerLevel;
import dev.presage.pose.Pose;
import java.util.List;
import org.joml.Intersectionf;
import org.joml.Vector2f;

/** The tower's level: the lawn, the blocks with their shadows, and the flag. */
final class TowerScenery {
    private static final int TILES = 12;
    private static final int CLOUDS = 13;
    private static final float STOREY = 100;
    private static final int SHADOW = 0x4a8a62;

    /** How far a shadow reaches along -x and along +z for each unit of height, under the canvas's sun. */
    private static final float SHADOW_SLOPE = 0.5f;

    private final Pose part = new Pose();
    private final Pose diagonal = new Pose().setRotation(0, 1, 0, (float) (-Math.PI / 4));
    private final Vector2f crossings = new Vector2f();

    /** Leaves out the blocks that hide the target from the eye. */
    void paint(Canvas canvas, TowerLevel level, Pose eye, Pose target, double seconds) {
        List<Block> blocks = level.blocks();
        for (int i = 1; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (!hides(block, eye, target)) {
                paintTrim(canvas, block);
                paintBlock(canvas.color(colorOf(block), 1), block);
            }
            paintShadow(canvas, block);
        }
        paintFlag(canvas, level.island(), seconds);
        paintLawn(canvas, blocks.get(0));
        paintClouds(canvas, seconds);
    }

    /** Draws the blocks that {@link #paint} left out, as glass. */
    void paintObstacles(Canvas canvas, TowerLevel level, Pose eye, Pose target) {
        for (int i = 1; i < level.blocks().size(); i++) {
            Block block = level.blocks().get(i);
            if (hides(block, eye, target)) {
                paintBlock(canvas.color(colorOf(block), 0.3f), block);
            }
        }
    }

    private boolean hides(Block block, Pose eye, Pose target) {
        int result = Intersectionf.intersectLineSegmentAab(
                eye.x,
                eye.y,
                eye.z,
                target.x,
                target.y,
                target.z,
                block.minX(),
                block.minY(),
                block.minZ(),
                block.maxX(),
                block.maxY(),
                block.maxZ(),
                crossings);
        return result != Intersectionf.OUTSIDE;
    }

    private static int colorOf(Block block) {
        return Palette.mix(0xf0a07c, 0xfff0d6, Math.min(1, block.maxY() / TowerLevel.TOP));
    }

    private void paintBlock(Canvas canvas, Block block) {
        part.set(
                (block.minX() + block.maxX()) / 2,
                (block.minY() + block.maxY()) / 2,
                (block.minZ() + block.maxZ()) / 2);
        canvas.box(part, block.maxX() - block.minX(), block.maxY() - block.minY(), block.maxZ() - block.minZ());
    }

    /** The shadow of the top, and for a square pillar the band that joins it to the foot. */
    private void paintShadow(Canvas canvas, Block block) {
        float x = (block.minX() + block.maxX()) / 2;
        float z = (block.minZ() + block.maxZ()) / 2;
        float width = block.maxX() - block.minX();
        float depth = block.maxZ() - block.minZ();
        float reach = block.maxY() * SHADOW_SLOPE;
        canvas.color(SHADOW, 1).box(part.set(x - reach, 0, z + reach), width, 0.4f, depth);
        if (block.minY() == 0 && width == depth) {
            float root = (float) Math.sqrt(2);
            canvas.box(diagonal.set(x - reach / 2, 0, z + reach / 2), width * root, 0.8f, reach * root);
        }
    }

    /** Bands and slits on what reaches the top, which give its height a scale. */
    private void paintTrim(Canvas canvas, Block block) {
        float x = (block.minX() + block.maxX()) / 2;
        float z = (block.minZ() + block.maxZ()) / 2;
        float width = block.maxX() - block.minX() + 3;
        float depth = block.maxZ() - block.minZ() + 3;
        for (float y = block.maxY() - 10; block.maxY() >= TowerLevel.TOP && y > block.minY(); y -= STOREY) {
            canvas.color(0xe08a63, 1).box(part.set(x, y, z), width, 10, depth);
            for (int side = -1; side <= 1 && y - STOREY / 2 > block.minY(); side += 2) {
                canvas.color(0x52607f, 1).box(part.set(x + side * width / 5, y - STOREY / 2, z), 18, 40, depth);
                canvas.box(part.set(x, y - STOREY / 2, z + side * depth / 5), width, 40, 18);
            }
        }
    }

    private void paintClouds(Canvas canvas, double seconds) {
        canvas.color(0xffffff, 1);
        for (int cloud = 0; cloud < CLOUDS; cloud++) {
            double angle = 2 * Math.PI * cloud / CLOUDS + seconds / 100;
            float x = 2600 * (float) Math.cos(angle);
            float z = 2600 * (float) Math.sin(angle);
            float y = 450 + 180 * (cloud % 3);
            canvas.box(part.set(x, y, z), 460, 50, 300);
            canvas.box(part.set(x + 50, y + 45, z), 230, 40, 180);
        }
    }

    private void paintFlag(Canvas canvas, Block island, double seconds) {
        float x = (island.minX() + island.maxX()) / 2;
        float z = (island.minZ() + island.maxZ()) / 2;
        canvas.color(Palette.TEXT, 1).box(part.set(x, island.maxY() + 65, z), 4, 130, 4);
        canvas.color(Palette.RED, 1);
        for (int strip = 0; strip < 6; strip++) {
            float wave = (float) Math.sin(5 * seconds - strip) * strip * 0.8f;
            canvas.box(part.set(x + 7 + 10 * strip, island.maxY() + 108, z + wave), 10, 40 - 6 * strip, 3);
        }
    }

    private void paintLawn(Canvas canvas, Block ground) {
        float side = (ground.maxX() - ground.minX()) / TILES;
        for (int row = 0; row < TILES; row++) {
            for (int column = 0; column < TILES; column++) {
                part.set(
                        ground.minX() + (column + 0.5f) * side, ground.maxY() - 1, ground.minZ() + (row + 0.5f) * side);
                canvas.color((row + column) % 2 == 0 ? 0x72b97f : 0x69b078, 1).box(part, side, 2, side);
            }
        }
    }
}
