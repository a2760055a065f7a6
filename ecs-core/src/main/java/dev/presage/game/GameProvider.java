package dev.presage.game;

/** Offers a game to the stock server and client, which find it through {@link java.util.ServiceLoader}. */
public interface GameProvider {
    NetGame game();
}
