// Colour alone, with positions in clip space.
PASSED vec4 tint;

#ifdef VERTEX
layout(location = 0) in vec2 position;
layout(location = 1) in vec4 color;

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    tint = color;
}
#else
out vec4 result;

void main() {
    result = tint;
}
#endif
