package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.annotations.EntityId;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.prediction.Tolerance;
import dev.presage.schema.Replicated;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ToleratedReferenceTest {
    /** Refers to an entity. */
    public static final class Aim extends Component {
        @Replicated
        @EntityId
        public int target = -1;
    }

    @Test
    void aReferenceToWhatLeftTheViewIsClearedThoughReplaysAreSkipped() {
        FakeMatch.of(Walking.rules().replicate(Aim.class).build())
                .server(plugin -> plugin.viewRadius(300))
                .clients(plugin -> plugin.reconciliation(new ReconciliationSystem().setTolerance(Tolerance.exact())))
                .play(match -> {
                    FakeClient client = match.join("client");
                    int target = match.server().create();
                    PredictedPose pose = match.server().edit(target).create(PredictedPose.class);
                    match.server().edit(client.player().entity()).create(Aim.class).target = target;
                    match.run(Duration.ofSeconds(1));

                    pose.x = 1000;
                    match.run(Duration.ofSeconds(3));

                    assertThat(client.get(client.entity(), Aim.class).target).isEqualTo(-1);
                });
    }
}
