package dev.presage.game;

import com.artemis.Component;

/** On the server, marks an entity that every client who sees it predicts, such as a door or a moving platform. */
public final class AlwaysPredicted extends Component {}
