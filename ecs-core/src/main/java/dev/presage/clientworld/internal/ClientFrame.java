package dev.presage.clientworld.internal;

import com.artemis.BaseSystem;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.TickLoop;
import java.util.List;

/**
 * A client's frame, in order. The game's other systems, such as its camera and renderer, follow.
 *
 * @param predicting reconciliation, then prediction
 * @param drawing smoothing, then interpolation
 */
public record ClientFrame(ClientWorld client, Network network, List<BaseSystem> predicting, List<BaseSystem> drawing)
        implements Runnable {
    /** A frame's steps that need a connection. A fake world has none. */
    public interface Network {
        /** Called once, when the world is built. */
        default void open() {}

        /** Fills each {@code SnapshotHistory}, and moves the clocks on. */
        default void receive() {}

        default void send() {}

        default void deliverEvents() {}
    }

    public void addTo(Assembly assembly) {
        predicting.forEach(assembly::add);
        drawing.forEach(assembly::add);
        client.engine().loop().schedule(network::open, this);
    }

    @Override
    public void run() {
        TickLoop loop = client.engine().loop();
        network.receive();

        loop.run(loop.inputSystems());
        // The render tick is still the last frame's, which is what the player was looking at.
        client.input().endFrame(client.clocks().renderTick());

        client.engine().mirrors().loadPredicted();
        loop.run(predicting);
        network.send();

        client.attachments().beforeDrawing();
        loop.run(drawing);
        client.remoteComponents().process();
        client.engine().mirrors().draw();
        client.rollback().onDrawn(client.timeline().tickShare());
        loop.update();
        if (client.attachments().afterDrawing()) {
            client.engine().mirrors().draw();
        }

        // Listeners see what has left the view gone, except for what their events name.
        client.replica().retire(client.clocks().renderTick());
        network.deliverEvents();
        client.replica().retire(client.clocks().renderTick());
    }
}
