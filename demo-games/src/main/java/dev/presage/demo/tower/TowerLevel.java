package dev.presage.demo.tower;

import com.artemis.BaseSystem;
import dev.presage.pose.Pose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ground, the tower with its stairs, a low arch and the island. Every match has the same ones. */
public final class TowerLevel extends BaseSystem {
    /** The height of the tower and the island. */
    public static final float TOP = 400;

    /** A climber steps onto a ledge this low without jumping. */
    static final float STEP_HEIGHT = 6;

    private static final Block GROUND = new Block(-900, -40, -900, 900, 0, 900);
    private static final Block ISLAND = new Block(-30, TOP - 30, 500, 130, TOP, 640);

    private static final List<Block> BLOCKS = List.of(
            GROUND,
            new Block(-100, 0, -100, 100, TOP, 100),
            new Block(0, 0, -200, 100, 50, -100),
            new Block(-100, 0, -200, 0, 100, -100),
            new Block(-200, 0, -200, -100, 150, -100),
            new Block(-200, 0, -100, -100, 200, 0),
            new Block(-200, 0, 0, -100, 250, 100),
            new Block(-200, 0, 100, -100, 300, 200),
            new Block(-100, 0, 100, 0, 350, 200),
            new Block(-560, 0, -560, -530, 40, -480),
            new Block(-410, 0, -560, -380, 40, -480),
            new Block(-560, 40, -560, -380, 70, -480),
            ISLAND);

    TowerLevel() {}

    /** All of them, the ground first. */
    public List<Block> blocks() {
        return BLOCKS;
    }

    /** The goal. */
    public Block island() {
        return ISLAND;
    }

    /** Moves a climber along x and then along z, stopping at blocks and at the edge of the ground. */
    void slide(Pose feet, float height, float dx, float dz) {
        feet.x = Math.max(GROUND.minX() + Climber.RADIUS, Math.min(GROUND.maxX() - Climber.RADIUS, feet.x + dx));
        for (Block wall = obstacle(feet, height); dx != 0 && wall != null; wall = obstacle(feet, height)) {
            feet.x = dx > 0 ? wall.minX() - Climber.RADIUS : wall.maxX() + Climber.RADIUS;
        }
        feet.z = Math.max(GROUND.minZ() + Climber.RADIUS, Math.min(GROUND.maxZ() - Climber.RADIUS, feet.z + dz));
        for (Block wall = obstacle(feet, height); dz != 0 && wall != null; wall = obstacle(feet, height)) {
            feet.z = dz > 0 ? wall.minZ() - Climber.RADIUS : wall.maxZ() + Climber.RADIUS;
        }
    }

    /** The height of the highest top under a climber. */
    float floorUnder(Pose feet) {
        float floor = GROUND.maxY();
        for (int i = 0; i < BLOCKS.size(); i++) {
            Block block = BLOCKS.get(i);
            if (block.isInColumnOf(feet) && block.maxY() <= feet.y + STEP_HEIGHT) {
                floor = Math.max(floor, block.maxY());
            }
        }
        return floor;
    }

    /** The height of the lowest underside over a climber. */
    float ceilingOver(Pose feet) {
        float ceiling = Float.POSITIVE_INFINITY;
        for (int i = 0; i < BLOCKS.size(); i++) {
            Block block = BLOCKS.get(i);
            if (block.isInColumnOf(feet) && block.minY() > feet.y) {
                ceiling = Math.min(ceiling, block.minY());
            }
        }
        return ceiling;
    }

    private static @Nullable Block obstacle(Pose feet, float height) {
        for (int i = 0; i < BLOCKS.size(); i++) {
            Block block = BLOCKS.get(i);
            if (block.isInColumnOf(feet) && block.maxY() > feet.y + STEP_HEIGHT && block.minY() < feet.y + height) {
                return block;
            }
        }
        return null;
    }

    @Override
    protected void processSystem() {}
}
