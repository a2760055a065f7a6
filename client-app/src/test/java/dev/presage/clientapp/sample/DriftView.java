package dev.presage.clientapp.sample;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.GameView;
import dev.presage.pose.VisualPose;
import java.util.List;

/** The view that docs/client.md shows. */
public final class DriftView implements GameView {
    private ComponentMapper<VisualPose> poses;
    private EntitySubscription drawn;

    @Override
    public String gameName() {
        return "drift";
    }

    @Override
    public void initialize(World world) {
        poses = world.getMapper(VisualPose.class);
        drawn = world.getAspectSubscriptionManager().get(Aspect.all(List.of(VisualPose.class)));
    }

    @Override
    public void draw(Canvas canvas) {
        canvas.background(0x204060, 0x204060);
        canvas.lookDown(0, 0, 800);
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            VisualPose pose = poses.get(entities.get(i));
            canvas.color(0xffcc00, 1).circle(pose.x, pose.y, 20);
        }
    }
}
