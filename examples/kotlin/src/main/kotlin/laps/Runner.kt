package laps

import dev.presage.game.InputSystem
import kotlin.random.Random

/** A bot that heads for another edge about every other second. */
class Runner(seed: Long) : InputSystem<Controls>(Controls::class.java) {
    private val random = Random(seed)
    private var goal = Edge.entries.random(random)

    override fun sample(controls: Controls) {
        if (random.nextFloat() < world.delta / 2) {
            goal = Edge.entries.random(random)
        }
        controls.moveX = goal.x
        controls.moveY = goal.y
    }
}
