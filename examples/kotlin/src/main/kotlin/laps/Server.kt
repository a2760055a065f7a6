package laps

import com.artemis.World
import com.artemis.WorldConfigurationBuilder
import dev.presage.server.NetServer
import dev.presage.server.ServerPlugin
import java.util.concurrent.locks.LockSupport
import kotlin.concurrent.thread

@Volatile
private var running = true

/** A server of the game's own, on loopback. It takes a port, and runs until Ctrl-C. */
fun main(args: Array<String>) {
    val port = args.firstOrNull()?.toInt() ?: 27960
    val world = World(WorldConfigurationBuilder().with(ServerPlugin.listen(Laps().game(), port)).build())
    val server = world.getSystem(NetServer::class.java)
    stopAtShutdown(Thread.currentThread())
    println("Laps is listening on ${server.address()}.")
    try {
        var lastNanos = System.nanoTime()
        while (running) {
            val nowNanos = System.nanoTime()
            world.setDelta((nowNanos - lastNanos) / 1e9f)
            lastNanos = nowNanos
            world.process()
            LockSupport.parkNanos(server.nanosUntilNextTick())
        }
    } finally {
        world.dispose()
    }
}

/** Waits for the loop, so that the players hear a goodbye. */
private fun stopAtShutdown(loop: Thread) = Runtime.getRuntime().addShutdownHook(
    thread(start = false) {
        running = false
        loop.join()
    },
)
