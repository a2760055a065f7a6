package dev.presage.demo.common;

import com.artemis.Component;

/** Marks a character that the server drives. */
public final class Npc extends Component {}
