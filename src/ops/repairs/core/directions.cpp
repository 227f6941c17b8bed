// These repairs give normals and tangents a length of 1.
#include <fmt/format.h>

#include "analysis/data/accessor_scan.hpp"
#include "base/text/text.hpp"
#include "gltf/views/attribute_formats.hpp"
#include "json/pointer.hpp"
#include "ops/repairs/planners.hpp"
#include "ops/repairs/primitives.hpp"
#include "rig/rig.hpp"

namespace rigcheck {
namespace {

/// A vector that is shorter than this is noise, and says nothing of a direction.
constexpr double kLeastLength = 1e-12;

/// Holds one accessor of normals or tangents, and every attribute that uses it so.
struct Directions {
  std::size_t accessor = 0;
  const AccessorData* data = nullptr;
  bool are_tangents = false;
  std::vector<std::string> references = {};

  [[nodiscard]] std::string_view attribute() const { return are_tangents ? "TANGENT" : "NORMAL"; }
  [[nodiscard]] std::string_view noun() const { return are_tangents ? "tangent" : "normal"; }
  [[nodiscard]] std::size_t width() const { return data->format.components(); }
};

Eigen::Vector3d vector_at(std::span<const float> numbers, std::size_t position) {
  return Eigen::Vector3f(&numbers[position]).cast<double>();
}

Need need_of(const Eigen::Vector3d& vector) {
  const double length = vector.norm();
  if (!std::isfinite(length) || length < kLeastLength) return Need::unsafe_repair;
  // The margin takes in every vector that the check, which works in floats, could have found.
  constexpr double kMargin = 1e-6;
  return std::abs(length - 1) > kVectorTolerance - kMargin ? Need::safe_repair : Need::nothing;
}

/// Lists the references to what morph targets add to these directions, by accessor.
std::map<std::size_t, std::vector<std::string>> morph_references(RepairInput& input, const Directions& directions) {
  std::map<std::size_t, std::vector<std::string>> found;
  for (const std::string& reference : directions.references) {
    const std::string primitive = primitive_pointer(reference);
    const JsonRef targets = input.root.at_pointer(primitive)["targets"];
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const auto accessor = targets[i][directions.attribute()].index();
      const AccessorData* offsets = input.data(accessor);
      if (offsets != nullptr && offsets->count == directions.data->count && offsets->format.shape == ElementShape{3, 1})
        found[*accessor].push_back(fmt::format("{}/targets/{}/{}", primitive, i, directions.attribute()));
    }
  }
  return found;
}

void add_rewrites(std::vector<Rewrite>& rewrites, std::span<const std::string> references, PackedData data) {
  const auto shared = std::make_shared<const PackedData>(std::move(data));
  for (const std::string& reference : references) rewrites.push_back({reference, shared});
}

/// An engine adds the morph targets first and then scales the sum, so they have to shrink with what they are added to.
std::optional<Mending> scale_to_unit(Workshop& workshop, const Directions& directions) {
  std::vector<float> numbers = workshop.input.floats(*directions.data);
  std::vector<std::pair<std::size_t, double>> lengths;
  for (std::size_t vertex = 0; vertex < directions.data->count; ++vertex) {
    const Eigen::Vector3d vector = vector_at(numbers, vertex * directions.width());
    if (need_of(vector) == Need::safe_repair) lengths.emplace_back(vertex, vector.norm());
  }
  std::vector<Rewrite> rewrites;
  const auto scale = [&](std::vector<float> vectors, const AccessorFormat& format,
                         std::span<const std::string> references) {
    for (const auto& [vertex, length] : lengths) {
      for (float& number : std::span(vectors).subspan(vertex * format.components(), 3))
        number = static_cast<float>(number / length);
    }
    // Integers cannot hold an offset that has grown past 1.
    const bool fits = std::ranges::all_of(vectors, [](float number) { return std::abs(number) <= 1; });
    add_rewrites(rewrites, references, pack(fits ? format : AccessorFormat{format.shape}, vectors));
  };
  scale(std::move(numbers), directions.data->format, directions.references);
  for (const auto& [accessor, references] : morph_references(workshop.input, directions)) {
    const AccessorData& offsets = *workshop.input.data(accessor);
    scale(workshop.input.floats(offsets), offsets.format, references);
  }
  return mended_if(workshop.data.rewrite(rewrites),
                   fmt::format("scaled {} to length 1", counted(lengths.size(), directions.noun())));
}

/// Adds up, for each vertex, the normals of the faces around it, with larger faces counting for more. A vertex whose
/// faces cancel out, as on a two-sided card, gets that of the first.
std::vector<Eigen::Vector3d> face_normals(RepairInput& input, const Directions& directions) {
  std::vector<Eigen::Vector3d> sums(directions.data->count, Eigen::Vector3d::Zero());
  std::vector<Eigen::Vector3d> firsts = sums;
  for (const std::string& reference : directions.references) {
    const Primitive* primitive = primitive_at(input, reference);
    if (primitive == nullptr || primitive->positions.count != sums.size()) continue;
    const std::vector<float> points = input.floats(primitive->positions);
    for (const Triangle& triangle : triangles_within_budget(input, *primitive)) {
      const auto corner = [&](std::size_t i) { return vector_at(points, std::size_t{3} * triangle.at(i)); };
      const Eigen::Vector3d normal = (corner(1) - corner(0)).cross(corner(2) - corner(0));
      if (!normal.allFinite()) continue;
      for (const std::uint32_t vertex : triangle) {
        sums[vertex] += normal;
        if (firsts[vertex].isZero(0)) firsts[vertex] = normal;
      }
    }
  }
  constexpr double kCancelled = 1e-4;
  for (std::size_t vertex = 0; vertex < sums.size(); ++vertex) {
    if (sums[vertex].norm() <= kCancelled * firsts[vertex].norm()) sums[vertex] = firsts[vertex];
  }
  return sums;
}

/// Gives each vertex some direction that lies across its normal.
std::vector<Eigen::Vector3d> across_normals(RepairInput& input, const Directions& directions) {
  std::vector<Eigen::Vector3d> tangents(directions.data->count, Eigen::Vector3d::UnitX());
  const JsonRef primitive = input.root.at_pointer(primitive_pointer(directions.references.front()));
  const AccessorData* data = input.data(primitive["attributes"]["NORMAL"].index());
  if (data == nullptr || data->count != tangents.size() || data->format.components() != 3) return tangents;
  const std::vector<float> normals = input.floats(*data);
  for (std::size_t vertex = 0; vertex < tangents.size(); ++vertex) {
    const Eigen::Vector3d normal = vector_at(normals, 3 * vertex);
    if (need_of(normal) != Need::unsafe_repair) tangents[vertex] = normal.unitOrthogonal();
  }
  return tangents;
}

std::optional<Mending> make_anew(Workshop& workshop, const Directions& directions) {
  std::vector<float> numbers = workshop.input.floats(*directions.data);
  const std::vector<Eigen::Vector3d> made =
      (directions.are_tangents ? across_normals : face_normals)(workshop.input, directions);
  std::size_t count = 0;
  std::size_t faceless = 0;
  for (std::size_t vertex = 0; vertex < made.size(); ++vertex) {
    if (need_of(vector_at(numbers, vertex * directions.width())) != Need::unsafe_repair) continue;
    const bool has_face = !made[vertex].isZero(0);
    Eigen::Map<Eigen::Vector3f> stored(&numbers[vertex * directions.width()]);
    stored = (has_face ? made[vertex].stableNormalized() : Eigen::Vector3d(Eigen::Vector3d::UnitY())).cast<float>();
    ++count;
    faceless += has_face ? 0 : 1;
  }
  std::vector<Rewrite> rewrites;
  add_rewrites(rewrites, directions.references, pack(directions.data->format, numbers));
  std::string message = directions.are_tangents ? fmt::format("laid {} across the normal", counted(count, "tangent"))
                                                : fmt::format("took {} from the faces", counted(count, "normal"));
  if (faceless > 0) message += fmt::format("; {} of them had no face with an area, and now point up", faceless);
  return mended_if(workshop.data.rewrite(rewrites), message, {"moves nothing, but changes the lighting there", 0});
}

Offer offer_for(RepairInput& input, const Directions& directions, const std::string& job) {
  const auto& is_compressed = input.users().is_compressed;
  const auto morphs = morph_references(input, directions);
  if (is_compressed[directions.accessor] ||
      std::ranges::any_of(morphs, [&](const auto& morph) { return is_compressed[morph.first]; }))
    return obstructed(kInCompressedData);
  Needs needs;
  const std::vector<float> numbers = input.floats(*directions.data);
  for (std::size_t i = 0; i < numbers.size(); i += directions.width()) needs.add(need_of(vector_at(numbers, i)));
  const auto shared = std::make_shared<const Directions>(directions);
  return needs.offer([&](Need need) -> Repair {
    return [shared, job, need](Workshop& workshop) {
      return workshop.is_first(job) ? (need == Need::safe_repair ? scale_to_unit : make_anew)(workshop, *shared)
                                    : std::nullopt;
    };
  });
}

}  // namespace

Offer plan_directions(const Fault& fault) {
  const auto accessor = fault.accessor();
  const AccessorData* data = fault.input.data(accessor);
  if (data == nullptr) return {};
  const std::string job = fmt::format("directions of {}", *accessor);
  Offer offer = fault.input.remember(job, [&] {
    Directions directions{*accessor, data, data->format.components() == 4};
    const Semantic semantic = directions.are_tangents ? Semantic::tangent : Semantic::normal;
    directions.references = fault.input.references(*accessor, child_pointer("/attributes", directions.attribute()));
    std::erase_if(directions.references,
                  [](const std::string& reference) { return !reference.starts_with("/meshes/"); });
    if (directions.references.empty() || attribute_format_fault(semantic, data->format, false, true)) return Offer();
    return offer_for(fault.input, directions, job);
  });
  if (fault.finding.code == Code::ACCESSOR_INVALID_FLOAT) offer.safe = nullptr;
  return offer;
}

}  // namespace rigcheck
