package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import java.util.List;
import java.util.function.Supplier;

/** What all the matches of one check share. */
record CheckSetup(
        GameDefinition serverGame,
        GameDefinition clientGame,
        MatchSettings settings,
        List<Supplier<? extends BaseSystem>> frameSystems) {}
