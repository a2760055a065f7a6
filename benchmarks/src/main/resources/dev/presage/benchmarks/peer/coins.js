// What Colyseus' server and bots share of the game. Coins.java is the same for Presage.
import { schema, t } from "@colyseus/schema";

export const STEPS_PER_UNIT = 64;
export const EDGE = 65535 / STEPS_PER_UNIT;
const SPEED = 300;

const coordinate = () => t.quantized({ min: 0, max: EDGE, bits: 16 });

export const Controls = schema({ moveX: t.int8().default(0), moveY: t.int8().default(0) }, "Controls");
export const Player = schema({ x: coordinate(), y: coordinate(), points: t.uint16().default(0) }, "Player");
export const Coin = schema({ x: coordinate(), y: coordinate() }, "Coin");
export const Field = schema({ players: t.map(Player), coins: t.array(Coin) }, "Field");

export function walk(player, controls, seconds) {
  const stride = SPEED * seconds * (controls.moveX !== 0 && controls.moveY !== 0 ? Math.SQRT1_2 : 1);
  player.x = onField(player.x + controls.moveX * stride);
  player.y = onField(player.y + controls.moveY * stride);
}

function onField(coordinate) {
  return Math.round(Math.min(Math.max(coordinate, 0), EDGE) * STEPS_PER_UNIT) / STEPS_PER_UNIT;
}
