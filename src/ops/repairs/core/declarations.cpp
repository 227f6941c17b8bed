// These repairs change what the JSON declares, and touch no data.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/attribute_formats.hpp"
#include "json/parser.hpp"
#include "json/write/writer.hpp"
#include "ops/repairs/planners.hpp"
#include "schema/registry.hpp"
#include "schema/values.hpp"

namespace rigcheck {
namespace {

/// `fix` is not given a studio's own schemas, so it would not see what they find.
bool is_in_studio_extension(const Fault& fault) {
  for (std::size_t i = 1; i < fault.path.size(); ++i) {
    const KnownExtension* extension =
        fault.path[i - 1] == "extensions" ? fault.input.analysis.registry->extension(fault.path[i]) : nullptr;
    if (extension != nullptr && extension->is_from_studio) return true;
  }
  return false;
}

/// Without one of these, a mesh, a skin or a channel is still valid, and means something else. So a -1 or a null there
/// is more likely data that was lost than a way to say "none". Sparse data needs no view beneath it.
bool may_stand_for_lost_data(const Fault& fault) {
  if (fault.value.is_array() || fault.value.is_object()) return false;
  if (fault.is_at({"accessors", "*", "bufferView"}))
    return !fault.root["accessors"][fault.index(1)]["sparse"].is_object();
  constexpr std::array<std::string_view, 5> kOfData{"bufferView", "indices", "inverseBindMatrices", "sparse", "uri"};
  return std::ranges::count(kOfData, fault.path.back()) > 0 ||
         (fault.path.front() == "animations" && fault.path.back() == "node");
}

/// An engine takes the number as radians, of which only the part beyond whole turns shows.
Effect backrest_effect(double degrees) {
  const double turn = std::abs(std::remainder(degrees * 180 / std::numbers::pi - degrees, 360));
  return {.text = fmt::format("turns the backrest by {:.1f}°", turn), .degrees = turn};
}

Repair removal(const Fault& fault, std::string_view because) {
  return [pointer = fault.finding.pointer,
          message = fmt::format("removed {}, which {}", quote(fault.path.back()), because)](Workshop& workshop) {
    return mended_if(workshop.editor.remove_member(pointer), message);
  };
}

Repair repair_for(const Fault& fault, const Amendment& amendment) {
  const std::string& text = amendment.text;
  const std::string name = quote(fault.path.back());
  if (amendment.kind == Amendment::Kind::remove) {
    const bool is_empty = fault.value.is_array() || fault.value.is_object();
    return removal(fault, is_empty ? "was empty" : fmt::format("was {}", fault.value.number() ? "-1" : "null"));
  }
  if (amendment.kind == Amendment::Kind::rename) {
    return [pointer = fault.finding.pointer, name, text](Workshop& workshop) {
      return mended_if(workshop.editor.rename_member(pointer, text),
                       fmt::format("renamed {} to {}, so that its value takes effect", name, quote(text)));
    };
  }
  const bool is_seat = fault.finding.code == Code::SEAT_ANGLE_IMPLAUSIBLE;
  return [pointer = fault.finding.pointer, name, text,
          effect = is_seat ? backrest_effect(fault.value.number().value_or(0)) : Effect()](Workshop& workshop) {
    return mended_if(workshop.editor.set_member(pointer, text), fmt::format("changed {} to {}", name, text), effect);
  };
}

Offer declare(const Fault& fault, std::vector<std::string> names, bool as_required) {
  const JsonRef list = fault.root[as_required ? "extensionsRequired" : "extensionsUsed"];
  if (names.empty() || (list && !list.is_array())) return {};
  return {[names = std::move(names), as_required](Workshop& workshop) {
    std::vector<std::string> added;
    for (const std::string& name : names) {
      workshop.input.spend(workshop.tally("declared extensions"));
      if (workshop.editor.declare_extension(name, as_required)) added.push_back(quote(name));
    }
    auto mending =
        mended_if(!added.empty(), fmt::format("listed {} as {}", listed(added), as_required ? "required" : "used"));
    if (mending) mending->subject = "the asset";
    return mending;
  }};
}

}  // namespace

Offer plan_amendment(const Fault& fault) {
  const std::optional<Amendment>& amendment = fault.finding.amendment;
  if (!amendment || !fault.value || fault.path.empty() || is_in_studio_extension(fault)) return {};
  if (!fault.root.at_pointer(fault.prefix(fault.path.size() - 1)).is_object()) return {};
  if (amendment->kind == Amendment::Kind::remove && may_stand_for_lost_data(fault)) return {};
  Offer offer{.is_measured_by_comparing = amendment->kind == Amendment::Kind::rename};
  (amendment->safety == Safety::safe ? offer.safe : offer.unsafe) = repair_for(fault, *amendment);
  return offer;
}

Offer plan_extension_lists(const Fault& fault) {
  if (fault.finding.code == Code::UNDECLARED_EXTENSION) return declare(fault, {fault.path.back()}, false);
  if (fault.finding.code != Code::UNSATISFIED_DEPENDENCY)
    return declare(fault, {std::string(fault.value.text())}, fault.finding.code == Code::NON_REQUIRED_EXTENSION);
  if (!fault.is_at({"extensionsRequired"})) return {};
  std::vector<std::string> names;
  for (const JsonRef name : fault.value) {
    if (name.string()) names.emplace_back(name.text());
  }
  return declare(fault, std::move(names), false);
}

Offer plan_quantization(const Fault& fault) {
  const auto& format = fault.input.document.accessor(fault.value).format;
  const Semantic semantic = parse_attribute_name(fault.path.back()).semantic;
  const bool is_morph = fault.is_within({"meshes", "*", "primitives", "*", "targets"});
  if (!format || semantic >= Semantic::custom ||
      attribute_format_fault(semantic, *format, is_morph, /*is_quantized=*/true))
    return {};
  return declare(fault, {"KHR_mesh_quantization"}, false);
}

Offer plan_repeated_items(const Fault& fault) {
  if (!fault.is_at({"extensionsUsed", "*"}) && !fault.is_at({"extensionsRequired", "*"}) &&
      !fault.is_at({"nodes", "*", "children", "*"}) && !fault.is_at({"scenes", "*", "nodes", "*"})) {
    return {};
  }
  return {[pointer = fault.prefix(fault.path.size() - 1)](Workshop& workshop) -> std::optional<Mending> {
    if (!workshop.is_first("repeats " + pointer)) return std::nullopt;
    const std::vector<std::size_t> repeats = repeated_items(workshop.input.root.at_pointer(pointer));
    return mended_if(workshop.editor.remove_items(pointer, repeats),
                     "removed " + counted(repeats.size(), "repeat") + " from the list");
  }};
}

Offer plan_idle_property(const Fault& fault) {
  bool is_idle = false;
  if (fault.is_at({"accessors", "*", "normalized"})) {
    const AccessorFormat& format = fault.input.document.accessors[fault.index(1)].format.value();
    const auto& references = fault.input.users().of_accessor[fault.index(1)];
    is_idle = format.component == ComponentType::float32 ||
              std::ranges::all_of(references, [](const auto& each) { return each.kind == ViewKind::indices; });
  } else if (fault.is_at({"accessors", "*", "byteOffset"})) {
    is_idle = fault.value.number() == 0.0;
  } else if (fault.finding.code != Code::UNSATISFIED_DEPENDENCY) {
    // Without a node's own weights, those of its mesh would count.
    const JsonRef mesh = fault.root["meshes"].at(fault.root.at_pointer(fault.prefix(2))["mesh"].index());
    is_idle = true;
    for (const JsonRef weights : {fault.value, mesh["weights"]}) {
      for (const JsonRef weight : weights) is_idle &= weight.number() == 0.0;
    }
  }
  return is_idle ? Offer{removal(fault, "had no effect")} : Offer();
}

}  // namespace rigcheck
