#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rigcheck {

/// A figure is something in an asset that can be counted, and that a target may limit.
enum class Figure : std::uint8_t {
  triangles,
  vertices,
  draw_calls,
  materials,
  joints,
  skin_joints,
  influences,
  morph_targets,
  texture_size,
  bytes,
};

struct FigureInfo {
  Figure figure;
  std::string_view key;     ///< A profile calls the figure by this name.
  std::string_view member;  ///< JSON output calls it by this one.
};

/// The entries are in the order of Figure.
inline constexpr auto kFigures = std::to_array<FigureInfo>({
    {Figure::triangles, "triangles", "triangles"},
    {Figure::vertices, "vertices", "vertices"},
    {Figure::draw_calls, "draw-calls", "drawCalls"},
    {Figure::materials, "materials", "materials"},
    {Figure::joints, "joints", "joints"},
    {Figure::skin_joints, "skin-joints", "skinJoints"},
    {Figure::influences, "influences", "influences"},
    {Figure::morph_targets, "morph-targets", "morphTargets"},
    {Figure::texture_size, "texture-size", "textureSize"},
    {Figure::bytes, "bytes", "bytes"},
});

[[nodiscard]] constexpr const FigureInfo& info_of(Figure figure) {
  return kFigures.at(static_cast<std::size_t>(figure));
}

}  // namespace rigcheck
