// Replays a motion through @colyseus/schema and prints the median microseconds and mean bytes per snapshot.
// Arguments: a file of little-endian uint16 triples (x, y, angle), and the number of entities in each snapshot.
import { readFileSync } from "node:fs";
import { Encoder, schema, t } from "@colyseus/schema";

const PASSES = 8;
const WARM_UP_PASSES = 3;

const file = readFileSync(process.argv[2]);
const motion = new Uint16Array(file.buffer, file.byteOffset, file.length / 2);
const count = Number(process.argv[3]);

Encoder.BUFFER_SIZE = 1 << 20;
const Entity = schema({ x: t.uint16(), y: t.uint16(), angle: t.uint16() });
const State = schema({ entities: t.array(Entity) });
const state = new State();
const entities = Array.from({ length: count }, () => new Entity());
entities.forEach((entity) => state.entities.push(entity));
const encoder = new Encoder(state);

const micros = [];
let bytes = 0;
for (let pass = 0; pass < PASSES; pass++) {
    for (let at = 0; at < motion.length; ) {
        const start = process.hrtime.bigint();
        for (let i = 0; i < count; i++) {
            const entity = entities[i];
            entity.x = motion[at++];
            entity.y = motion[at++];
            entity.angle = motion[at++];
        }
        const length = encoder.encode().length;
        encoder.discardChanges();
        const nanos = Number(process.hrtime.bigint() - start);
        if (pass >= WARM_UP_PASSES) {
            micros.push(nanos / 1000);
            bytes += length;
        }
    }
}
micros.sort((a, b) => a - b);
console.log(micros[micros.length >> 1], bytes / micros.length);
