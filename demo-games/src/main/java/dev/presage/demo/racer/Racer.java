package dev.presage.demo.racer;

import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.EventTiming;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;

/** The race's rules, in the order in which they run. */
public final class Racer implements GameProvider {
    public static final NetGame GAME = NetGame.named("racer")
            .options(Options.NPCS)
            .input(RacerControls.class)
            .replicate(Name.class)
            .replicate(Npc.class)
            .replicate(Car.class)
            .replicate(Laps.class)
            .replicate(Gate.class)
            .simulate(Track::new)
            .simulate(GateSystem::new)
            .simulate(DriveSystem::new)
            .simulate(LapSystem::new)
            .serverOnly(CrashSystem::new)
            .serverOnly(Garage::new)
            .serverEvent(Watching.class, EventTiming.ON_ARRIVAL)
            .clientEvent(
                    ChangeSeat.class,
                    (world, player, wish) -> world.getSystem(Garage.class).changeSeat(player, wish))
            .onStart(world -> world.getSystem(GateSystem.class).build())
            .onStart(world -> world.getSystem(Garage.class).populate())
            .onJoin((world, player) -> world.getSystem(Garage.class).admit(player))
            .bot(RacerBot::new)
            .build();

    @Override
    public NetGame game() {
        return GAME;
    }
}
