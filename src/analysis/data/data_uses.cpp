#include "analysis/data/data_uses.hpp"

namespace rigcheck {
namespace {

std::string_view role_words(DataRole role) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"", "vertex data", "indices", "a bind pose", "key times", "key values", "an image", "keys or sparse data"});
  return kWords.at(static_cast<std::size_t>(role));
}

DataRole role_of_target(std::optional<std::size_t> target) {
  constexpr std::size_t kVertexTarget = 34962;
  constexpr std::size_t kIndexTarget = 34963;
  if (target == kVertexTarget) return DataRole::vertices;
  return target == kIndexTarget ? DataRole::indices : DataRole::none;
}

}  // namespace

DataUses::DataUses(CoreContext& context)
    : context_(context), accessor_roles_(context.document.accessors.size()), bounds_are_read_(accessor_roles_.size()) {
  content_.reserve(2 * accessor_roles_.size());
  for (const JsonRef view : context.root["bufferViews"]) view_roles_.push_back(role_of_target(view["target"].index()));
}

void DataUses::use_accessor(JsonRef reference, DataRole role) {
  const auto index = reference.index_below(accessor_roles_.size());
  if (!index) return;
  DataRole& earlier = accessor_roles_[*index];
  if (earlier == DataRole::none) earlier = role;
  if (earlier != role) {
    context_.report(Code::ACCESSOR_USAGE_OVERRIDE, reference, "accessor {} is used for {} here, and for {} elsewhere",
                    *index, role_words(role), role_words(earlier));
  }
  const bool is_key = role == DataRole::key_times || role == DataRole::key_values;
  use_view(context_.document.accessors[*index].view, reference, is_key ? DataRole::other : role);
}

void DataUses::use_view(std::optional<std::size_t> view, JsonRef at, DataRole role) {
  if (!view) return;
  DataRole& earlier = view_roles_[*view];
  if (earlier == DataRole::none && (role == DataRole::vertices || role == DataRole::indices)) {
    context_.report(Code::BUFFER_VIEW_TARGET_MISSING, at, "buffer view {} does not say that it holds {}", *view,
                    role_words(role));
  }
  if (earlier == DataRole::none) earlier = role;
  if (earlier != role) {
    context_.report(Code::BUFFER_VIEW_TARGET_OVERRIDE, at, "buffer view {} is used for {} here, but is meant for {}",
                    *view, role_words(role), role_words(earlier));
  }
}

void refuse_unknown_format(CoreContext& context, JsonRef reference, JsonRef at, Code code) {
  if (context.document.accessor(reference).format) return;
  const JsonRef json = context.follow("accessors", reference);
  if (!context.schema.is_sound(json["type"]) || !context.schema.is_sound(json["componentType"])) return;
  context.report(code, at, "the data is of a type that glTF does not have");
}

bool is_strided(const Document& document, const Accessor& accessor) {
  return accessor.view && document.views[*accessor.view].stride;
}

}  // namespace rigcheck
