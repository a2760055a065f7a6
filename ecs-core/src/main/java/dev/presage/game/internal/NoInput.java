package dev.presage.game.internal;

import com.artemis.Component;

/** The input of a game that declares none. */
public final class NoInput extends Component {}
