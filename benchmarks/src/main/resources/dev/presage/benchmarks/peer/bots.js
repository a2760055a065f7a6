// Arguments: the server's address and port, and the number of bots. CoinBots.java is the same for Presage.
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "@colyseus/sdk";
import { Predict } from "@colyseus/sdk/predict";
import { Controls, Field, walk } from "./coins.js";

const FRAME_MILLIS = 1000 / 60;
const FRAMES_PER_JOIN = 2;
const FRAMES_PER_LOOK = 6;
const KEY_MILLIS = 250;

/** One of the nine ways to hold the keys, as in CoinKeys.java. */
function keysOf(bot, turn) {
  let mixed = Math.imul(bot + 1, 0x9e3779b9) + turn;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x2c1b3c6d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39);
  return (mixed >>> 8) % 9;
}

class Bot {
  connected = true;
  frames = 0;
  states = 0;
  distance = 0;
  lastSeen = new Map();
  startMillis = performance.now();

  constructor(number, room) {
    this.number = number;
    this.room = room;
    this.input = room.input({ type: Controls, mode: "reliable" });
    this.predict = Predict.get(room);
    room.onStateChange(() => this.states++);
    room.onLeave(() => (this.connected = false));
  }

  frame(nowMillis) {
    this.frames++;
    const own = this.room.state.players?.get(this.room.sessionId);
    if (own === undefined) {
      return;
    }
    this.reconciler ??= this.predict.reconciler(own, {
      input: this.input,
      fields: ["x", "y"],
      step: (step, player, controls) => walk(player, controls, step.dt),
    });
    const keys = keysOf(this.number, Math.floor((nowMillis - this.startMillis) / KEY_MILLIS));
    for (let due = this.predict.tick(nowMillis); due > 0; due--) {
      this.input.data.moveX = (keys % 3) - 1;
      this.input.data.moveY = Math.floor(keys / 3) - 1;
      this.input.send();
    }
  }

  /** Only the server can have moved the others, so their path shows that inputs and states both arrive. */
  lookAtOthers() {
    this.room.state.players?.forEach(({ x, y }, sessionId) => {
      if (sessionId !== this.room.sessionId) {
        const last = this.lastSeen.get(sessionId) ?? { x, y };
        this.distance += Math.hypot(x - last.x, y - last.y);
        this.lastSeen.set(sessionId, { x, y });
      }
    });
  }

  /** A line for Sightings.java, about the time since the last. */
  takeReport(seconds) {
    const players = this.connected ? (this.room.state.players?.size ?? 0) : 0;
    const line = `${players} ${this.frames / seconds} ${this.states / seconds} ${this.distance / seconds}`;
    this.frames = 0;
    this.states = 0;
    this.distance = 0;
    return line;
  }
}

const bots = [];

async function runFrames() {
  let dueMillis = performance.now();
  for (let frame = 0; ; frame++) {
    dueMillis = Math.max(dueMillis + FRAME_MILLIS, performance.now());
    await sleep(Math.max(0, dueMillis - performance.now()));
    const nowMillis = performance.now();
    for (const bot of bots) {
      bot.frame(nowMillis);
      if ((frame + bot.number) % FRAMES_PER_LOOK === 0) {
        bot.lookAtOthers();
      }
    }
  }
}

async function join(address, count) {
  const client = new Client(`ws://${address}`);
  for (let number = 0; number < count; number++) {
    const [room] = await Promise.all([client.joinOrCreate("coins", {}, Field), sleep(FRAMES_PER_JOIN * FRAME_MILLIS)]);
    bots.push(new Bot(number, room));
  }
  console.log("Every bot has started.");
}

async function answerUntilInputEnds() {
  let askedMillis = performance.now();
  for await (const question of createInterface({ input: process.stdin })) {
    const seconds = (performance.now() - askedMillis) / 1000;
    askedMillis = performance.now();
    console.log([question, ...bots.map((bot) => bot.takeReport(seconds)), "end"].join("\n"));
  }
}

runFrames();
await join(process.argv[2], Number(process.argv[3]));
await answerUntilInputEnds();
process.exit();
