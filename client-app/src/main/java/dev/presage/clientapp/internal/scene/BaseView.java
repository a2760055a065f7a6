package dev.presage.clientapp.internal.scene;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.Wire;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.GameView;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import java.util.List;

/** What the client's own views have in common. Fields marked {@code @Wire} are injected, as in a system. */
public abstract class BaseView implements GameView {
    /** The followed entity's pose, or where it was last. */
    protected final Pose focus = new Pose();

    @Wire
    protected Simulation simulation;

    @Wire
    protected ComponentMapper<VisualPose> poses;

    @SuppressWarnings("NullAway.Init")
    protected World world;

    /** Every entity that has a visual pose. */
    @SuppressWarnings("NullAway.Init")
    protected EntitySubscription drawn;

    /** Since the first frame, for animation. */
    protected double seconds;

    private final String gameName;
    private final StringBuilder text = new StringBuilder();

    protected BaseView(NetGame game) {
        gameName = game.name();
    }

    protected abstract void paint(Canvas canvas);

    @Override
    public final String gameName() {
        return gameName;
    }

    @Override
    public void initialize(World drawnWorld) {
        world = drawnWorld;
        world.inject(this);
        drawn = subscribe(VisualPose.class);
    }

    @Override
    public final void draw(Canvas canvas) {
        seconds += world.delta;
        if (followed(canvas) >= 0) {
            focus.set(poses.get(followed(canvas)));
        }
        paint(canvas);
    }

    /** The entity under the camera, or -1. */
    protected int followed(Canvas canvas) {
        return canvas.followed();
    }

    protected final EntitySubscription subscribe(Class<? extends Component> type) {
        return world.getAspectSubscriptionManager().get(Aspect.all(List.of(type)));
    }

    protected final int colorOf(int entity) {
        return Palette.ofPlayer(simulation.ownerPlayerId(entity));
    }

    /** An empty buffer, which is valid until the next call. */
    protected final StringBuilder text() {
        text.setLength(0);
        return text;
    }

    protected static float cos(double radians) {
        return (float) Math.cos(radians);
    }

    protected static float sin(double radians) {
        return (float) Math.sin(radians);
    }
}
