package dev.presage.benchmarks.peer;

/** How the bots are spread over one server process. */
record Layout(int rooms, int roomSize) {
    int bots() {
        return rooms * roomSize;
    }

    String describe() {
        return (rooms == 1 ? "One room" : rooms + " rooms") + " of " + roomSize;
    }
}
