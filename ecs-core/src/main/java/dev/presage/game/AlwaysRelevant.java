package dev.presage.game;

import com.artemis.Component;

/** On the server, marks an entity that clients receive at any distance. */
public final class AlwaysRelevant extends Component {}
