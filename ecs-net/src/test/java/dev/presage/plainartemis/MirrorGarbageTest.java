package dev.presage.plainartemis;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.managers.GroupManager;
import com.artemis.managers.TagManager;
import com.sun.management.ThreadMXBean;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Mirrors;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MirrorGarbageTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @Test
    void ownPositionsTagsAndGroupsMakeNoGarbageInASteadyMatch() {
        NetGame game = Ships.rules()
                .replicateTagsAndGroups()
                .onJoin((world, player) -> {
                    world.getSystem(TagManager.class).register(player.name(), player.entity());
                    world.getSystem(GroupManager.class).add(player.entity(), "ships", "players");
                })
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ann = match.join("ann");
            match.join("bob").input(Controls.class).moveX = -1;
            match.run(Duration.ofSeconds(1));
            Mirrors server = match.server().getSystem(Engine.class).mirrors();
            Mirrors client = ann.world().getSystem(Engine.class).mirrors();
            Ships.Pos moved =
                    match.server().getMapper(Ships.Pos.class).get(ann.player().entity());

            long leastBytes = Long.MAX_VALUE;
            // The compiler's own one-off allocations can land in any round, but garbage would land in all.
            for (int round = 0; round < 8; round++) {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                for (int frame = 0; frame < 200; frame++) {
                    moved.xy.y++;
                    server.beforeFrame();
                    client.loadPredicted();
                    client.draw();
                }
                leastBytes = Math.min(leastBytes, THREADS.getCurrentThreadAllocatedBytes() - before);
            }

            assertThat(ann.serverPose().y).isEqualTo(1600);
            assertThat(leastBytes).isZero();
        });
    }
}
