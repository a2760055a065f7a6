// Arguments: address, port, room size, ticks a second, patches a second, seconds to live.
import { Room, Server } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { Coin, Controls, EDGE, Field, Player, walk } from "./coins.js";

const COINS = 4;
const REACH = 24;

const address = process.argv[2];
const [port, roomSize, tickRate, patchesPerSecond, lifetimeSeconds] = process.argv.slice(3).map(Number);

function scatter(thing) {
  thing.x = Math.random() * EDGE;
  thing.y = Math.random() * EDGE;
  return thing;
}

class CoinsRoom extends Room {
  maxClients = roomSize;
  patchRate = 1000 / patchesPerSecond;
  state = new Field();
  inputs = this.defineInput(Controls, { sanitize: { moveX: [-1, 1], moveY: [-1, 1] } });

  onCreate() {
    for (let i = 0; i < COINS; i++) {
      this.state.coins.push(scatter(new Coin()));
    }
    // The synchronised array is a proxy, which is slow to read in every tick.
    this.coins = [...this.state.coins];
    this.setFixedTimestep((step) => this.tick(step.dt), tickRate);
  }

  onJoin(client) {
    this.state.players.set(client.sessionId, scatter(new Player()));
  }

  onLeave(client) {
    this.state.players.delete(client.sessionId);
  }

  tick(seconds) {
    this.state.players.forEach((player, sessionId) => {
      for (const controls of this.inputs.get(sessionId)) {
        walk(player, controls, seconds);
      }
      this.collect(player);
    });
  }

  collect(player) {
    const { x, y } = player;
    for (const coin of this.coins) {
      const dx = coin.x - x;
      const dy = coin.y - y;
      if (dx * dx + dy * dy < REACH * REACH) {
        player.points++;
        scatter(coin);
      }
    }
  }
}

const server = new Server({ transport: new WebSocketTransport(), greet: false });
server.define("coins", CoinsRoom);
await server.listen(port, address);
console.log(`listening on ${address}:${port} (TCP)`);
setTimeout(() => process.exit(), lifetimeSeconds * 1000);
