// A box with round corners, filled or outlined. Lengths are in pixels.
PASSED vec2 local;
flat PASSED vec4 box; // Half the inner size, the corner radius, and half the outline.
flat PASSED float sharpness;
flat PASSED vec4 tint;

#ifdef VERTEX
layout(location = 0) in vec4 positions;
layout(location = 1) in vec4 shape;
layout(location = 2) in float edge;
layout(location = 3) in vec4 color;
uniform vec2 window;

void main() {
    gl_Position = vec4((positions.xy / window * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    local = positions.zw;
    box = shape;
    sharpness = edge;
    tint = color;
}
#else
out vec4 result;

void main() {
    vec2 q = abs(local) - box.xy;
    float away = length(max(q, 0.0)) + min(max(q.x, q.y), 0.0) - box.z;
    away = box.w > 0.0 ? abs(away) - box.w : away;
    float cover = clamp(0.5 - away * sharpness, 0.0, 1.0);
    result = vec4(tint.rgb, tint.a * (sharpness < 1.0 ? cover * cover : cover));
}
#endif
