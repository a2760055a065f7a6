package laps

import com.artemis.Component
import com.artemis.ComponentMapper
import com.artemis.annotations.All
import com.artemis.annotations.EntityId
import com.artemis.systems.IteratingSystem
import dev.presage.game.EventTiming
import dev.presage.game.GameProvider
import dev.presage.game.NetGame
import dev.presage.game.Simulation
import dev.presage.pose.PredictedPose
import dev.presage.schema.Held
import dev.presage.schema.Replicated

/** Reach all four edges of the field, in any order, to score a lap. */
class Laps : GameProvider {
    override fun game(): NetGame = NetGame.named("laps")
        .input(Controls::class.java)
        .replicate(Progress::class.java)
        .serverEvent(Lapped::class.java, EventTiming.AT_TICK)
        .simulate(::RunSystem)
        .serverOnly(::LapSystem)
        .onJoin { world, player -> world.edit(player.spawn()).create(Progress::class.java) }
        .bot(::Runner)
        .build()
}

const val SPEED = 300f
const val HALF_FIELD = 200f

enum class Edge(val x: Float, val y: Float) {
    EAST(1f, 0f),
    NORTH(0f, 1f),
    WEST(-1f, 0f),
    SOUTH(0f, -1f),
}

class Controls : Component() {
    @Held(min = -1.0, max = 1.0) var moveX = 0f
    @Held(min = -1.0, max = 1.0) var moveY = 0f
}

data class Progress(
    @Replicated var reached: Set<Edge> = emptySet(),
    @Replicated var laps: Int = 0,
) : Component()

@JvmRecord
data class Lapped(@EntityId val runner: Int, val route: List<Edge>)

@All(Controls::class, PredictedPose::class, Progress::class)
class RunSystem : IteratingSystem() {
    private lateinit var controls: ComponentMapper<Controls>
    private lateinit var poses: ComponentMapper<PredictedPose>
    private lateinit var progress: ComponentMapper<Progress>

    override fun process(entity: Int) {
        val pose = poses[entity]
        pose.x = (pose.x + controls[entity].moveX * SPEED * world.delta).coerceIn(-HALF_FIELD, HALF_FIELD)
        pose.y = (pose.y + controls[entity].moveY * SPEED * world.delta).coerceIn(-HALF_FIELD, HALF_FIELD)
        progress[entity].reached += Edge.entries.filter { pose.x * it.x + pose.y * it.y >= HALF_FIELD }
    }
}

@All(Progress::class)
class LapSystem : IteratingSystem() {
    private lateinit var progress: ComponentMapper<Progress>
    private lateinit var simulation: Simulation

    override fun process(entity: Int) = with(progress[entity]) {
        if (reached.size == Edge.entries.size) {
            simulation.broadcast(Lapped(entity, reached.toList()))
            reached = emptySet()
            laps++
        }
    }
}
