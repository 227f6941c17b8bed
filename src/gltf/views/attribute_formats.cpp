#include "gltf/views/attribute_formats.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

/// Each kind of component has one bit, in the order of kKindWords. An integer is a byte or a short.
constexpr unsigned kFloat = 1, kUnsigned = 2, kSigned = 4, kUnsignedUnit = 8, kSignedUnit = 16;
constexpr unsigned kAnyInteger = kUnsigned | kSigned | kUnsignedUnit | kSignedUnit;
constexpr auto kKindWords =
    std::to_array<std::string_view>({"floats", "unsigned bytes or shorts", "signed bytes or shorts",
                                     "normalized unsigned bytes or shorts", "normalized signed bytes or shorts"});

struct Allowed {
  std::size_t least_rows;
  std::size_t most_rows;
  unsigned kinds;
  unsigned quantized_kinds;
};

/// The rows of both tables are in the order of Semantic.
constexpr auto kOnMeshes = std::to_array<Allowed>({{2, 2, kFloat | kUnsignedUnit, kAnyInteger},
                                                   {3, 4, kFloat | kUnsignedUnit, 0},
                                                   {4, 4, kUnsigned, 0},
                                                   {4, 4, kFloat | kUnsignedUnit, 0},
                                                   {3, 3, kFloat, kAnyInteger},
                                                   {3, 3, kFloat, kSignedUnit},
                                                   {4, 4, kFloat, kSignedUnit}});
constexpr auto kOnMorphTargets = std::to_array<Allowed>({{2, 2, kFloat | kUnsignedUnit | kSignedUnit, kSigned},
                                                         {3, 4, kFloat | kUnsignedUnit | kSignedUnit, 0},
                                                         {},
                                                         {},
                                                         {3, 3, kFloat, kSigned | kSignedUnit},
                                                         {3, 3, kFloat, kSignedUnit},
                                                         {3, 3, kFloat, kSignedUnit}});

unsigned kind_of(const AccessorFormat& format) {
  if (format.component == ComponentType::uint32) return 0;
  if (format.component == ComponentType::float32) return format.normalized ? 0 : kFloat;
  if (format.component == ComponentType::int8 || format.component == ComponentType::int16) {
    return format.normalized ? kSignedUnit : kSigned;
  }
  return format.normalized ? kUnsignedUnit : kUnsigned;
}

}  // namespace

std::optional<std::string> attribute_format_fault(Semantic semantic, const AccessorFormat& format, bool is_morph,
                                                  bool is_quantized) {
  const Allowed& allowed = (is_morph ? kOnMorphTargets : kOnMeshes).at(static_cast<std::size_t>(semantic));
  const unsigned kinds = allowed.kinds | (is_quantized ? allowed.quantized_kinds : 0);
  const ElementShape& shape = format.shape;
  if ((kind_of(format) & kinds) != 0 && shape.columns == 1 && shape.rows >= allowed.least_rows &&
      shape.rows <= allowed.most_rows) {
    return std::nullopt;
  }
  std::vector<std::string> words;
  for (std::size_t i = 0; i < kKindWords.size(); ++i) {
    if ((kinds >> i & 1U) != 0) words.emplace_back(kKindWords.at(i));
  }
  return fmt::format("VEC{}{} of {}", allowed.least_rows, allowed.most_rows > allowed.least_rows ? " or VEC4" : "",
                     fmt::join(words, ", or of "));
}

}  // namespace rigcheck
