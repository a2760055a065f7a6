package dev.presage.clientapp.internal.overlay;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.client.ClientStats;
import dev.presage.clientapp.internal.graphics.Camera;
import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.Keys;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PredictedWorld;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.transport.Link;
import java.util.List;
import org.lwjgl.glfw.GLFW;

/** Shows what the netcode is doing: graphs of the link, the poses behind each predicted entity, and corrections. */
public final class Overlay {
    private static final float SAMPLE_SECONDS = 0.1f;
    private static final int SAMPLES_PER_SECOND = 10;

    private final Client client;
    private final Switches switches;
    private final Keys.Button toggle;
    private final List<Graph> graphs;
    private final CorrectionList corrections;
    private final boolean diagnosingAnyway;
    private final long[] correctionCounts = new long[SAMPLES_PER_SECOND];
    private final EntitySubscription predictedEntities;
    private final ComponentMapper<PredictedPose> predictedPoses;
    private final ComponentMapper<VisualPose> visualPoses;
    private final ComponentMapper<SnapshotHistory> histories;
    private final PredictedPose serverPose = new PredictedPose();
    private boolean shown;
    private float untilSample;
    private int nextCount;

    public Overlay(Client client, Keyboard keyboard, Link link, boolean shown) {
        this.client = client;
        this.shown = shown;
        switches = new Switches(client, keyboard, link);
        toggle = keyboard.button(GLFW.GLFW_KEY_TAB);
        ClientStats stats = client.net().stats();
        graphs = List.of(
                new Graph("round trip", " ms", Palette.BLUE, 50, stats::rttMillis),
                new Graph("loss", "%", Palette.RED, 10, () -> stats.loss() * 100),
                new Graph("received", " kB/s", Palette.GREEN, 1, () -> stats.bytesReceivedPerSecond() / 1000)
                        .withWire(() -> stats.wireBytesReceivedPerSecond() / 1000),
                new Graph("sent", " kB/s", Palette.GREEN, 1, () -> stats.bytesSentPerSecond() / 1000)
                        .withWire(() -> stats.wireBytesSentPerSecond() / 1000),
                new Graph("input margin", " ms", Palette.YELLOW, 25, stats::inputMarginMillis),
                new Graph("interpolation delay", " ms", Palette.VIOLET, 50, stats::interpolationDelayMillis),
                new Graph("corrections", " a second", 0xff8a5c, 4, this::sampleCorrections));
        World world = client.world();
        predictedEntities =
                world.getAspectSubscriptionManager().get(Aspect.all(List.of(PredictedPose.class, VisualPose.class)));
        predictedPoses = world.getMapper(PredictedPose.class);
        visualPoses = world.getMapper(VisualPose.class);
        histories = world.getMapper(SnapshotHistory.class);
        corrections = new CorrectionList(stats);
        world.getSystem(PredictedWorld.class).onCorrection(corrections::add);
        diagnosingAnyway = client.net().isDiagnosing();
    }

    /** Call it before the frame is processed. The graphs fill while hidden too, so that they show what just happened. */
    public void update(float deltaSeconds) {
        shown ^= toggle.wasPressed();
        switches.update(deltaSeconds);
        client.net().setDiagnostics(shown || diagnosingAnyway);
        corrections.age(deltaSeconds);
        untilSample = Math.max(-Graph.SAMPLES * SAMPLE_SECONDS, untilSample - deltaSeconds);
        for (; untilSample <= 0; untilSample += SAMPLE_SECONDS) {
            graphs.forEach(Graph::sample);
        }
    }

    public void draw(GlCanvas canvas) {
        canvas.screen();
        switches.draw(canvas, shown);
        if (!shown) {
            return;
        }
        IntBag entities = predictedEntities.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            drawPoses(canvas, entities.get(i));
        }
        float graphHeight = Math.min(Graph.HEIGHT, (canvas.height() - 64) / graphs.size());
        float legendTop = 20 + graphs.size() * graphHeight;
        Drawing.panel(canvas, 14, 14, Graph.WIDTH, legendTop + 16);
        for (int i = 0; i < graphs.size(); i++) {
            graphs.get(i).draw(canvas, 14, 20 + i * graphHeight, graphHeight);
        }
        drawLegend(canvas, legendTop + 13);
        corrections.draw(canvas, 14 + Graph.WIDTH + 10);
    }

    /** Whether the graphs reach down to this height, along the left edge. */
    public boolean covers(float y) {
        return shown && y < 50 + graphs.size() * Graph.HEIGHT;
    }

    private void drawPoses(GlCanvas canvas, int entity) {
        Camera camera = canvas.camera();
        if (!project(camera, predictedPoses.get(entity))) {
            return;
        }
        float x = camera.screenX();
        float y = camera.screenY();
        SnapshotHistory history = histories.get(entity);
        if (history != null
                && history.size() > 0
                && history.readPose(history.size() - 1, serverPose)
                && project(camera, serverPose)) {
            float radius = entity == client.drawnCharacter() ? 15 : 6;
            canvas.color(Palette.TEXT, 0.18f).circle(camera.screenX(), camera.screenY(), radius);
            canvas.color(Palette.TEXT, 0.9f).ring(camera.screenX(), camera.screenY(), radius, 1.5f);
        }
        if (project(camera, visualPoses.get(entity))) {
            canvas.color(Palette.RED, 1).line(x, y, camera.screenX(), camera.screenY(), 3);
        }
        canvas.color(Palette.PANEL, 1).circle(x, y, 4.5f);
        canvas.color(Palette.YELLOW, 1).circle(x, y, 3.5f);
    }

    private static boolean project(Camera camera, Pose pose) {
        return camera.project(pose.x, pose.y, pose.z);
    }

    private static void drawLegend(Canvas canvas, float y) {
        canvas.color(Palette.TEXT, 0.9f).ring(31, y, 5, 1.5f);
        canvas.color(Palette.YELLOW, 1).circle(99, y, 3.5f);
        canvas.color(Palette.RED, 1).line(186, y, 198, y, 3);
        canvas.color(Palette.FAINT, 1).text(42, y, 0, 12, 0, "server");
        canvas.text(108, y, 0, 12, 0, "predicted");
        canvas.text(205, y, 0, 12, 0, "offset");
    }

    /** Returns how many there were in the last second. */
    private double sampleCorrections() {
        long total = client.net().stats().corrections();
        long before = correctionCounts[nextCount];
        correctionCounts[nextCount] = total;
        nextCount = (nextCount + 1) % SAMPLES_PER_SECOND;
        return (double) Math.max(0, total - before);
    }
}
