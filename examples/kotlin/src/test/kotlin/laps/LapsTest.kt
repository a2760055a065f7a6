package laps

import dev.presage.client.NetClient
import dev.presage.diagnostics.PredictionCheck
import dev.presage.fakematch.FakeClient
import dev.presage.fakematch.FakeMatch
import dev.presage.transport.Link
import java.time.Duration
import kotlin.test.Test
import kotlin.test.assertEquals

class LapsTest {
    private val game = Laps().game()
    private val route = listOf(Edge.SOUTH, Edge.EAST, Edge.NORTH, Edge.WEST)

    @Test
    fun `the rules can be predicted`() {
        val check = PredictionCheck.of(game)

        check.run()

        assertEquals(emptyList(), check.warnings())
    }

    @Test
    fun `others see the edges in the order that I reach them, and I am not corrected`() {
        FakeMatch.of(game).link(Link.TYPICAL).play { match ->
            val ada = match.join("ada")
            val bob = match.join("bob")

            match.walk(ada, route.take(3))

            assertEquals(route.take(3), bob.get(bob.copyOf(ada.player().entity()), Progress::class.java).reached.toList())
            assertEquals(emptyList(), ada.corrections())
        }
    }

    @Test
    fun `everyone hears of a lap`() {
        FakeMatch.of(game).link(Link.TYPICAL).play { match ->
            val ada = match.join("ada")
            val bob = match.join("bob")
            val heard = mutableListOf<Lapped>()
            bob.world().getSystem(NetClient::class.java).onEvent(Lapped::class.java) { heard += it }

            match.walk(ada, route)

            assertEquals(listOf(Lapped(bob.copyOf(ada.player().entity()), route)), heard)
        }
    }

    private fun FakeMatch.walk(client: FakeClient, edges: List<Edge>) = edges.forEach { edge ->
        client.input(Controls::class.java).apply {
            moveX = edge.x
            moveY = edge.y
        }
        run(Duration.ofSeconds(2))
    }
}
