package dev.presage.levels;

import com.artemis.BaseSystem;
import dev.presage.client.NetClient;
import dev.presage.game.MatchSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Takes some of a client's virtual time to load each level. */
public final class SlowLoader extends BaseSystem {
    private record Load(MatchSettings settings, double doneSeconds, CompletableFuture<MatchSettings> result) {}

    public final List<MatchSettings> installed = new ArrayList<>();
    public Duration length;
    private final List<Load> loads = new ArrayList<>();
    private double nowSeconds;

    public SlowLoader(Duration length) {
        this.length = length;
    }

    @Override
    protected void initialize() {
        world.getSystem(NetClient.class).setLevelLoader(this::start, installed::add);
    }

    private CompletableFuture<MatchSettings> start(MatchSettings settings) {
        loads.add(new Load(settings, nowSeconds + length.toNanos() / 1e9, new CompletableFuture<>()));
        return loads.get(loads.size() - 1).result();
    }

    @Override
    protected void processSystem() {
        nowSeconds += world.delta;
        loads.removeIf(load -> load.doneSeconds() <= nowSeconds && load.result().complete(load.settings()));
    }
}
