#include "report/page/scene/vertex_arrays.hpp"

#include <cmath>
#include <limits>
#include <numeric>

namespace rigcheck {
namespace {

/// Scales a number from 0 to 1, or from -1 to 1 for a signed type, to the range of that type.
template <typename Whole>
Whole scaled_to(float number) {
  const float least = std::is_signed_v<Whole> ? -1 : 0;
  const float bounded = std::isnan(number) ? 0 : std::clamp(number, least, 1.0F);
  return static_cast<Whole>(std::lround(bounded * std::numeric_limits<Whole>::max()));
}

/// Gives `width` numbers for each element. One that the accessor lacks, such as a colour's alpha, is 1.
template <typename Whole>
std::vector<Whole> scaled_elements(const AccessorData& data, std::size_t width) {
  const std::vector<float> numbers = read_floats(data);
  const std::size_t given = data.format.components();
  std::vector<Whole> scaled(width * data.count, std::numeric_limits<Whole>::max());
  for (std::size_t i = 0; i < numbers.size(); ++i) scaled[i / given * width + i % given] = scaled_to<Whole>(numbers[i]);
  return scaled;
}

std::size_t shown_targets(const VertexSource& source) {
  const std::size_t targets = std::min(source.morph_weights.size(), source.primitive->morph_offsets.size());
  return static_cast<std::size_t>(
      std::ranges::count_if(source.morph_weights.first(targets), [](float weight) { return weight != 0; }));
}

}  // namespace

void VertexSource::add_looks(const Document& document, JsonRef json, const Paint& paint) {
  const auto attribute = [&](JsonRef index, std::size_t least_rows, std::size_t most_rows) {
    const auto& data = document.accessor(index).data;
    const bool fits = data && !data->is_placeholder() && data->count == primitive->positions.count &&
                      data->format.shape.columns == 1 && data->format.shape.rows >= least_rows &&
                      data->format.shape.rows <= most_rows;
    return fits ? data : std::nullopt;
  };
  normals = attribute(json["attributes"]["NORMAL"], 3, 3);
  uvs = attribute(paint.uvs, 2, 2);
  tints = attribute(paint.tints, 3, 4);
}

std::size_t VertexSource::sets() const {
  return skin == nullptr ? 0 : std::min(primitive->influence_sets.size(), kMostSets);
}

std::size_t VertexSource::bytes() const {
  return primitive->positions.count * (12 + 16 * sets() + (normals ? 3 : 0) + (uvs ? 8 : 0) + (tints ? 4 : 0));
}

std::size_t VertexSource::numbers() const {
  return primitive->positions.count * (3 + 3 * shown_targets(*this) + 8 * primitive->influence_sets.size());
}

std::vector<std::uintptr_t> VertexSource::identity() const {
  const auto address = [](const void* place) { return reinterpret_cast<std::uintptr_t>(place); };
  std::vector<std::uintptr_t> words{skin == nullptr ? 0 : skin->joints.size()};
  const auto add = [&](const std::optional<AccessorData>& data) {
    if (!data) return words.push_back(0);
    words.insert(words.end(),
                 {data->count, address(data->first), data->stride, static_cast<std::uintptr_t>(data->format.component),
                  data->format.components(), data->format.normalized ? 1U : 0U, data->sparse.count,
                  address(data->sparse.indices), address(data->sparse.values)});
  };
  for (const auto& data : {std::optional(primitive->positions), normals, uvs, tints}) add(data);
  for (const auto& [joints, weights] : primitive->influence_sets) {
    add(joints);
    add(weights);
  }
  if (shown_targets(*this) > 0) words.insert(words.end(), {address(primitive), address(morph_weights.data())});
  return words;
}

VertexWriter::VertexWriter(const VertexSource& source)
    : source_(source), positions_(morphed_positions(*source.primitive, source.morph_weights)) {
  if (source.skin != nullptr) influences_.emplace(*source.primitive, *source.skin);
}

void VertexWriter::write_all(JsonBuilder& out, SceneDraft& draft) const {
  std::vector<std::uint32_t> all(positions_.size());
  std::iota(all.begin(), all.end(), 0U);
  write_places(out, std::move(all), draft);
  if (source_.normals) out.member("normals", draft.add(scaled_elements<std::int8_t>(*source_.normals, 3)));
  if (source_.uvs) out.member("uvs", draft.add(read_floats(*source_.uvs)));
  if (source_.tints) out.member("colours", draft.add(scaled_elements<std::uint8_t>(*source_.tints, 4)));
}

void VertexWriter::write_places(JsonBuilder& out, std::vector<std::uint32_t> vertices, SceneDraft& draft) const {
  std::erase_if(vertices, [&](std::uint32_t vertex) { return vertex >= positions_.size(); });
  std::vector<float> positions;
  positions.reserve(3 * vertices.size());
  for (const std::uint32_t vertex : vertices) {
    for (const double number : positions_[vertex]) positions.push_back(drawable(number));
  }
  out.member("count", vertices.size());
  out.member("positions", draft.add(positions));
  out.key("influences").array([&] {
    for (std::size_t set = 0; set < source_.sets(); ++set) {
      std::vector<std::uint16_t> joints;
      std::vector<std::uint16_t> weights;
      for (const std::uint32_t vertex : vertices) {
        for (const auto& [joint, weight] : influences_->of(vertex).subspan(4 * set, 4)) {
          joints.push_back(static_cast<std::uint16_t>(joint));
          weights.push_back(scaled_to<std::uint16_t>(weight));
        }
      }
      out.object([&] {
        out.member("joints", draft.add(joints));
        out.member("weights", draft.add(weights));
      });
    }
  });
}

}  // namespace rigcheck
