// These repairs change how data is laid out in buffer views, and none of its numbers.
#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/codecs/compression.hpp"
#include "ops/repairs/planners.hpp"

namespace rigcheck {
namespace {

/// A place is the view that a finding is about, and the user of it, unless the finding is about the view itself.
struct Place {
  std::size_t view = 0;
  std::optional<ViewUser> user;
};

std::optional<Place> place_of(const Fault& fault) {
  if (fault.is_within({"bufferViews", "*"})) return Place{fault.index(1), std::nullopt};
  std::string pointer;
  if (fault.is_within({"accessors", "*", "sparse"})) {
    pointer = fault.prefix(std::min<std::size_t>(fault.path.size(), 4));
  } else if (fault.is_within({"images", "*"})) {
    pointer = fault.prefix(2);
  } else if (const auto accessor = fault.accessor()) {
    pointer = fmt::format("/accessors/{}", *accessor);
  }
  const auto& places = fault.input.remember("users of views", [&] {
    std::map<std::string_view, Place> by_pointer;
    const auto& of_view = fault.input.users().of_view;
    for (std::size_t view = 0; view < of_view.size(); ++view) {
      for (const ViewUser& user : of_view[view]) by_pointer.emplace(user.pointer, Place{view, user});
    }
    return by_pointer;
  });
  const auto found = places.find(pointer);
  return found == places.end() || pointer.empty() ? std::nullopt : std::optional(found->second);
}

/// Says what all the users of a view have in common.
struct ViewNeeds {
  std::optional<ViewKind> kind = ViewKind::any;  ///< The kind is absent if they need different ones.
  bool is_packed = true;                         ///< Each of them would read the same bytes with no stride.
  bool has_vertices = false;
};

const ViewNeeds& needs_of(RepairInput& input, std::size_t view) {
  return input.remember(fmt::format("needs of view {}", view), [&] {
    ViewNeeds needs;
    const auto stride = input.root["bufferViews"][view]["byteStride"].index();
    for (const ViewUser& user : input.users().of_view[view]) {
      needs.has_vertices |= user.kind == ViewKind::vertices;
      if (needs.kind == ViewKind::any) needs.kind = user.kind;
      if (user.kind != ViewKind::any && user.kind != needs.kind) needs.kind.reset();
      if (!user.accessor || stride == 0U) continue;
      const Accessor& accessor = input.document.accessors[*user.accessor];
      needs.is_packed &= accessor.count == 1U || (accessor.format && accessor.format->element_stride() == stride);
    }
    return needs;
  });
}

Offer own_views(RepairInput& input, const Place& place) {
  if (meshopt_extension(input.root["bufferViews"][place.view])) return obstructed(kInCompressedData);
  const bool has_data = !place.user || !place.user->accessor || input.data(place.user->accessor) != nullptr;
  if (!input.document.views[place.view].bytes || !has_data) return {};
  return {[place](Workshop& workshop) {
    const std::span<const ViewUser> users =
        place.user ? std::span(&*place.user, 1) : std::span<const ViewUser>(workshop.input.users().of_view[place.view]);
    for (const ViewUser& user : users) {
      const AccessorData* data = workshop.input.data(user.accessor);
      workshop.input.spend(data == nullptr ? workshop.input.document.views[place.view].length.value_or(0) / 4
                                           : data->count * data->format.components());
    }
    bool changed = false;
    for (const ViewUser& user : users) changed |= workshop.data.give_own_view(place.view, user);
    return mended_if(changed,
                     place.user ? fmt::format("moved the data from buffer view {} to a view that suits it", place.view)
                                : "laid its data out anew");
  }};
}

}  // namespace

Offer plan_stride(const Fault& fault) {
  const bool is_at_stride = fault.is_at({"bufferViews", "*", "byteStride"});
  const bool is_of_any_number =
      fault.finding.code == Code::VALUE_MULTIPLE_OF || fault.finding.code == Code::VALUE_NOT_IN_RANGE;
  const auto place = is_at_stride || !is_of_any_number ? place_of(fault) : std::nullopt;
  if (!place) return {};
  const ViewNeeds& needs = needs_of(fault.input, place->view);
  // Vertex attributes that share a view need its stride even if they are packed.
  if (!needs.is_packed || (needs.has_vertices && !is_at_stride)) return own_views(fault.input, *place);
  return {[view = place->view](Workshop& workshop) {
    return mended_if(workshop.data.remove_stride(view),
                     fmt::format("removed the stride of buffer view {}, whose data is packed anyway", view));
  }};
}

Offer plan_target(const Fault& fault) {
  const bool is_unknown = fault.finding.code == Code::VALUE_NOT_IN_LIST;
  const auto place = !is_unknown || fault.is_at({"bufferViews", "*", "target"}) ? place_of(fault) : std::nullopt;
  if (!place) return {};
  const auto kind = needs_of(fault.input, place->view).kind;
  const auto target = fault.root["bufferViews"][place->view]["target"].index();
  const bool is_right = kind == ViewKind::vertices  ? target == kVertexTarget
                        : kind == ViewKind::indices ? target == kIndexTarget
                                                    : !target;
  if (!is_unknown && (!kind || is_right)) return own_views(fault.input, *place);
  return {[view = place->view, kind = kind.value_or(ViewKind::plain)](Workshop& workshop) {
    const bool has_target = kind == ViewKind::vertices || kind == ViewKind::indices;
    return mended_if(workshop.data.set_target(view, kind),
                     fmt::format("{} the target of buffer view {}", has_target ? "corrected" : "removed", view));
  }};
}

Offer plan_own_view(const Fault& fault) {
  const auto place = place_of(fault);
  return place ? own_views(fault.input, *place) : Offer();
}

Offer plan_own_accessor(const Fault& fault) {
  const auto accessor = fault.accessor();
  if (!accessor) return {};
  if (fault.input.users().is_compressed[*accessor]) return obstructed(kInCompressedData);
  // The last token of a reference tells its use, unless it names a vertex attribute.
  const bool is_attribute = fault.path.size() > 5 && fault.path.front() == "meshes";
  return {[accessor = *accessor,
           ending = is_attribute ? fault.finding.pointer : "/" + fault.path.back()](Workshop& workshop) {
    // An accessor is copied once in a round, and listing its references for every finding would take too long.
    return mended_if(workshop.is_first(fmt::format("copy accessor {}", accessor)) &&
                         workshop.data.give_own_accessor(workshop.input.references(accessor, ending)),
                     fmt::format("gave this use a copy of accessor {}", accessor));
  }};
}

}  // namespace rigcheck
