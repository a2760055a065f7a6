package dev.presage.clientapp.internal;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.utils.IntBag;
import dev.presage.clientapp.internal.graphics.EventThread;
import dev.presage.clientapp.internal.graphics.WindowException;
import dev.presage.clientapp.internal.replay.Follower;
import dev.presage.clientapp.internal.replay.ReplayScreen;
import dev.presage.clientapp.internal.scene.Views;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.clientapp.view.GameView;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.recording.RecordingException;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.hosting.RecordedGames;
import dev.presage.serverapp.internal.output.ReportFile;
import dev.presage.serverapp.internal.output.TraceWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plays a recording frame by frame, in a window or without one. */
final class ReplayRun {
    private static final double HEADLESS_FRAMES_PER_SECOND = 60;

    /** Just above the display's rate, so that vsync sets the pace wherever it works. */
    private static final double CAP_OVER_REFRESH_RATE = 1.03;

    private final ClientFlags flags;
    private final EventThread events;
    private final Shutdown shutdown;
    private long frames;

    ReplayRun(ClientFlags flags, EventThread events, Shutdown shutdown) {
        this.flags = flags;
        this.events = events;
        this.shutdown = shutdown;
    }

    void play(Path file, GameCatalog catalog, boolean hasDisplay) {
        Long fromTick = flags.fromTick;
        try {
            Recording recording = Recording.open(file);
            if (fromTick != null && (fromTick < recording.startTick() || fromTick > recording.lastTick())) {
                throw new UsageException("--from-tick is " + fromTick + ". Choose from " + recording.startTick()
                        + " to " + recording.lastTick() + ".");
            }
            NetGame game = RecordedGames.find(catalog, recording);
            PlaybackPlugin plugin = PlaybackPlugin.of(game, recording);
            if (!flags.headless && !hasDisplay) {
                throw new WindowException(
                        "There is no display to show the recording on. Set DISPLAY, or use --headless.", null);
            }
            GameView view = flags.headless ? null : Views.of(game, catalog.classLoader());
            World world = worldOf(plugin, view);
            try {
                if (fromTick != null) {
                    world.getSystem(Playback.class).seek(fromTick);
                    world.getSystem(Playback.class).setPaused(!flags.headless);
                }
                show(world, recording, view);
            } finally {
                world.dispose();
            }
        } catch (RecordingException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    /** As in a match, the view starts before any entity exists, so that its listeners hear of all. */
    static World worldOf(PlaybackPlugin plugin, @Nullable GameView view) {
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder().with(plugin);
        if (view != null) {
            builder.with(WorldConfigurationBuilder.Priority.LOWEST, new BaseSystem() {
                @Override
                protected void initialize() {
                    view.initialize(world);
                }

                @Override
                protected void processSystem() {}
            });
        }
        return new World(builder.build());
    }

    private void show(World world, Recording recording, @Nullable GameView view) {
        ScreenshotFile screenshot = flags.screenshot == null ? null : ScreenshotFile.at(flags.screenshot);
        ReportFile report = flags.report == null ? null : ReportFile.at(flags.report);
        Follower follower = new Follower(world);
        try (TraceWriter trace = flags.trace == null ? null : TraceWriter.open(flags.trace);
                ReplayScreen window = view == null
                        ? null
                        : new ReplayScreen(events, world, recording, view, follower, flags.fps == null)) {
            System.out.printf(
                    Locale.ROOT,
                    "Replaying %.1f s of %s from %s.%s%n",
                    recording.length().toMillis() / 1e3,
                    recording.gameName(),
                    recording.path(),
                    recording.isCutOff() ? " Its tail is cut off, as by a crash or a full disk." : "");
            runFrames(world, follower, window, trace);
            if (screenshot != null && window != null) {
                screenshot.write(window.screenshot());
            }
        }
        Playback playback = world.getSystem(Playback.class);
        System.out.println("Stopped at tick " + playback.tick() + " of " + recording.lastTick()
                + (playback.followedId() == 0 ? "." : ", following player " + playback.followedId() + "."));
        if (report != null) {
            Map<String, Number> figures = new LinkedHashMap<>(new ClientReport().figures());
            figures.put("frames", frames);
            figures.put("tick", playback.tick());
            report.write(figures);
        }
    }

    private void runFrames(World world, Follower follower, @Nullable ReplayScreen window, @Nullable TraceWriter trace) {
        Playback playback = world.getSystem(Playback.class);
        double usualRate = window == null ? HEADLESS_FRAMES_PER_SECOND : window.refreshRate() * CAP_OVER_REFRESH_RATE;
        FrameClock clock = new FrameClock(flags.fps != null ? flags.fps : usualRate);
        EntitySubscription posed = world.getAspectSubscriptionManager().get(Aspect.all(List.of(VisualPose.class)));
        follower.update();
        while (!shutdown.isRequested()) {
            float delta = clock.awaitFrame();
            if (window != null && !window.beforeFrame(delta)) {
                return;
            }
            world.setDelta(delta);
            world.process();
            follower.update();
            frames++;
            if (trace != null) {
                writeTrace(trace, clock.nanoTime(), world, posed.getEntities());
            }
            if (window != null) {
                window.afterFrame();
            }
            if (flags.isOver(clock.seconds()) || (window == null && playback.isAtEnd())) {
                return;
            }
        }
    }

    private static void writeTrace(TraceWriter trace, long frameNanoTime, World world, IntBag entities) {
        Simulation simulation = world.getSystem(Simulation.class);
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            trace.row(
                    frameNanoTime,
                    simulation.tick(),
                    simulation.networkId(entity),
                    entity == simulation.localEntity() ? "local" : "remote",
                    world.getMapper(VisualPose.class).get(entity));
        }
    }
}
