#include "rules/core/data/zeroed_buffers.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "gltf/codecs/compression.hpp"
#include "gltf/views/subjects.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

/// Data that is all zeros trips these rules.
constexpr std::array kContentCodes{
    Code::ACCESSOR_MIN_MISMATCH,
    Code::ACCESSOR_MAX_MISMATCH,
    Code::ACCESSOR_ELEMENT_OUT_OF_MIN_BOUND,
    Code::ACCESSOR_ELEMENT_OUT_OF_MAX_BOUND,
    Code::ACCESSOR_SPARSE_INDICES_NON_INCREASING,
    Code::ACCESSOR_INDEX_TRIANGLE_DEGENERATE,
    Code::ACCESSOR_VECTOR3_NON_UNIT,
    Code::ACCESSOR_INVALID_SIGN,
    Code::ACCESSOR_WEIGHTS_NON_NORMALIZED,
    Code::ACCESSOR_INVALID_IBM,
    Code::ACCESSOR_ANIMATION_INPUT_NON_INCREASING,
    Code::ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION,
    Code::IMAGE_UNRECOGNIZED_FORMAT,
    Code::COMPRESSED_DATA_INVALID,
};

/// Finds the object that names the buffer view whose data the finding at `pointer` is about.
JsonRef owner_of_view(JsonRef root, std::string_view pointer) {
  const std::vector<std::string> tokens = pointer_tokens(pointer);
  if (tokens.size() < 2) return {};
  const JsonRef top = root[tokens[0]].at(parse_index(tokens[1]));
  const JsonRef value = root.at_pointer(pointer);
  if (tokens.back() == "sparse") return value["indices"];
  if (tokens[0] == "accessors") return top;
  if (value.is_object()) return value;
  const JsonRef reference = tokens.back() == "sampler" ? top["samplers"].at(value.index())["output"] : value;
  return root["accessors"].at(reference.index());
}

std::optional<std::size_t> buffer_of(JsonRef root, const Finding& finding) {
  const JsonRef owner = owner_of_view(root, finding.pointer);
  // A finding about meshopt data is at the extension of its view, which names the buffer itself.
  if (owner["buffer"]) return owner["buffer"].index();
  const JsonRef view = root["bufferViews"].at(owner["bufferView"].index());
  const JsonRef compressed = meshopt_extension(view);
  return (compressed ? compressed : view)["buffer"].index();
}

bool is_zeroed(const Resource& buffer) {
  return buffer.bytes && !buffer.bytes->empty() && buffer.bytes->find_first_not_of('\0') == Bytes::npos;
}

}  // namespace

void blame_zeroed_buffers(const Document& document, Findings& findings) {
  std::vector<std::optional<bool>> zeroed(document.buffers.size());
  for (Finding& finding : findings.items()) {
    if (std::ranges::count(kContentCodes, finding.code) == 0) continue;
    const auto buffer = buffer_of(document.root(), finding);
    if (!buffer || *buffer >= zeroed.size()) continue;
    if (!zeroed[*buffer]) zeroed[*buffer] = is_zeroed(document.buffers[*buffer]);
    if (zeroed[*buffer] != true) continue;
    finding.message += ", since its buffer holds only zeros";
    finding.with_cause(kZeroedBuffer)
        .with_help(fmt::format("{} is all zeros, so its data was never written or was lost: export or copy it again",
                               object_label(document.root(), "buffers", *buffer)));
  }
}

}  // namespace rigcheck
