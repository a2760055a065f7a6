// Glyphs, copied pixel for pixel from the atlas.
PASSED vec2 texel;
flat PASSED vec4 tint;

#ifdef VERTEX
layout(location = 0) in vec4 positions;
layout(location = 1) in vec4 color;
uniform vec2 window;

void main() {
    gl_Position = vec4((positions.xy / window * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    texel = positions.zw;
    tint = color;
}
#else
uniform sampler2D atlas;
out vec4 result;

void main() {
    float cover = texelFetch(atlas, ivec2(texel), 0).r;
    result = vec4(tint.rgb, tint.a * cover * (1.35 - 0.35 * cover));
}
#endif
