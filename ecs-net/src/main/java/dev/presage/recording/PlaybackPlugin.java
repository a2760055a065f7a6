package dev.presage.recording;

import com.artemis.ArtemisPlugin;
import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.TickLoop;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.UnreadableException;
import dev.presage.schema.internal.ValueProblems;
import java.util.List;

/**
 * Makes an Artemis world show a recording. The game's setup hooks run, and its entities have a {@code VisualPose} and
 * all their replicated components, so the renderer of a client can draw them. None of the game's systems run.
 *
 * <pre>{@code
 * World world = new World(new WorldConfigurationBuilder().with(PlaybackPlugin.of(GAME, recording)).with(new Renderer()).build());
 * world.getSystem(Playback.class).seek(600);
 * }</pre>
 */
public final class PlaybackPlugin implements ArtemisPlugin {
    private final GameDefinition game;
    private final RecordFile file;

    private PlaybackPlugin(GameDefinition game, RecordFile file) {
        this.game = game;
        this.file = file;
    }

    /** Throws {@link RecordingException} if the recording is from another game. */
    public static PlaybackPlugin of(NetGame game, Recording recording) {
        try {
            return new PlaybackPlugin(recording.file().requireSameState(GameDefinition.of(game)), recording.file());
        } catch (UnreadableException e) {
            throw new RecordingException(e);
        }
    }

    @Override
    public void setup(WorldConfigurationBuilder builder) {
        Assembly assembly = new Assembly(builder, game, false, ValueProblems.logOncePerField());
        PlaybackSide stage = assembly.add(new PlaybackSide(assembly.engine()));
        assembly.engine().attach(stage);
        Playback playback = assembly.add(new Playback(file, assembly.engine(), stage));
        List<BaseSystem> frame = List.of(playback);
        TickLoop loop = assembly.engine().loop();
        loop.schedule(playback::start, () -> loop.run(frame));
    }
}
