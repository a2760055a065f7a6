package puck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.artemis.Component;
import com.badlogic.gdx.graphics.Color;
import com.badlogic.gdx.math.Vector2;
import com.badlogic.gdx.utils.Array;
import com.badlogic.gdx.utils.ObjectMap;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.schema.ContainerAdapter;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** libGDX's own containers travel once each has an adapter. Copy these two into your game. */
public class ContainersTest {
    static final class ArrayAdapter implements ContainerAdapter<Array<Object>> {
        @Override
        public Array<Object> create() {
            return new Array<>();
        }

        @Override
        public void read(Array<Object> array, List<Object> items) {
            for (int i = 0; i < array.size; i++) {
                items.add(array.get(i));
            }
        }

        @Override
        public void write(Array<Object> array, List<Object> items) {
            array.clear();
            items.forEach(array::add);
        }
    }

    static final class ObjectMapAdapter implements ContainerAdapter<ObjectMap<Object, Object>> {
        @Override
        public ObjectMap<Object, Object> create() {
            return new ObjectMap<>();
        }

        @Override
        public void read(ObjectMap<Object, Object> map, List<Object> items) {
            for (ObjectMap.Entry<Object, Object> entry : map) {
                items.add(entry.key);
                items.add(entry.value);
            }
        }

        @Override
        public void write(ObjectMap<Object, Object> map, List<Object> items) {
            map.clear();
            for (int i = 0; i < items.size(); i += 2) {
                map.put(items.get(i), items.get(i + 1));
            }
        }

        @Override
        public boolean isOrdered() {
            return false;
        }
    }

    /** Holds libGDX's containers, of libGDX's objects. */
    public static final class Sketch extends Component {
        @Replicated(maxLength = 200)
        public final Array<Vector2> path = new Array<>();

        @Replicated
        public ObjectMap<String, Color> inks = new ObjectMap<>();
    }

    record Signed(Array<String> names) {}

    @Test
    void anArrayAndAnObjectMapReachEveryClient() {
        NetGameBuilder rules = NetGame.named("sketches").replicate(Sketch.class);
        rules.container(Array.class, new ArrayAdapter()).container(ObjectMap.class, new ObjectMapAdapter());
        rules.serverEvent(Signed.class, EventTiming.ON_ARRIVAL);
        rules.onJoin((world, player) -> world.edit(player.spawn()).create(Sketch.class));
        FakeMatch.of(rules.build()).link(Link.BAD).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            List<Signed> heard = new ArrayList<>();
            bob.net().onEvent(Signed.class, heard::add);
            Sketch sketch =
                    match.server().getMapper(Sketch.class).get(ada.player().entity());
            for (int i = 0; i < 100; i++) {
                sketch.path.add(new Vector2(i, -i));
                sketch.inks.put("ink " + i % 20, i % 3 == 0 ? Color.WHITE : Color.RED);
                match.run(Duration.ofMillis(30));
            }
            sketch.path.removeIndex(7);
            sketch.inks.remove("ink 3");
            bob.player().send(new Signed(Array.with("ada", "bob")));
            match.run(Duration.ofSeconds(2));

            for (FakeClient client : List.of(ada, bob)) {
                Sketch copy = client.get(client.copyOf(ada.player().entity()), Sketch.class);
                assertEquals(sketch.path, copy.path);
                assertEquals(sketch.inks, copy.inks);
            }
            assertEquals(List.of(new Signed(Array.with("ada", "bob"))), heard);
            assertEquals("ffffffff", Color.WHITE.toString());
        });
    }
}
