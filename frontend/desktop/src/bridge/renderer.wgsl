// Textured triangles with premultiplied colours, all in gamma space.

struct Fragment {
    @builtin(position) position: vec4<f32>,
    @location(0) uv: vec2<f32>,
    @location(1) color: vec4<f32>,
}

@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var picture_sampler: sampler;

@vertex
fn place(
    @location(0) position: vec2<f32>,
    @location(1) uv: vec2<f32>,
    @location(2) color: vec4<f32>,
) -> Fragment {
    return Fragment(vec4<f32>(position, 0.0, 1.0), uv, color);
}

@fragment
fn shade(fragment: Fragment) -> @location(0) vec4<f32> {
    return fragment.color * textureSample(picture, picture_sampler, fragment.uv);
}

@fragment
fn fill(fragment: Fragment) -> @location(0) vec4<f32> {
    return fragment.color;
}
