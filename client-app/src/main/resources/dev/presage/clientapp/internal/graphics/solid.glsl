// A lit face whose rim is brighter, which keeps faces of one colour apart.
PASSED vec3 local; // The place on the face, and the distance from the eye.
flat PASSED vec2 halfSize;
PASSED vec4 tint;

#ifdef VERTEX
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 face;
layout(location = 2) in float light;
layout(location = 3) in vec4 color;
uniform mat4 camera;

void main() {
    gl_Position = camera * vec4(position, 1.0);
    local = vec3(face.xy, gl_Position.w);
    halfSize = face.zw;
    tint = vec4(color.rgb * light, color.a);
}
#else
uniform vec4 haze; // Its colour, and the distance at which it hides half.
out vec4 result;

void main() {
    vec2 inset = halfSize - abs(local.xy);
    float rim = clamp(1.5 - min(inset.x, inset.y) * 400.0 / local.z, 0.0, 1.0);
    float far = local.z * local.z;
    result = vec4(mix(tint.rgb * (1.0 + 0.12 * rim), haze.rgb, far / (far + haze.w * haze.w)), tint.a);
}
#endif
