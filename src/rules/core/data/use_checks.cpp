#include "rules/core/data/use_checks.hpp"

#include <array>

namespace rigcheck {
namespace {

std::string_view role_words(DataRole role) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"", "vertex data", "indices", "a bind pose", "key times", "key values", "an image", "keys or sparse data"});
  return kWords.at(static_cast<std::size_t>(role));
}

}  // namespace

void check_accessor_use(RuleContext& context, JsonRef reference, DataRole role) {
  const auto index = reference.index_below(context.document.accessors.size());
  if (!index) return;
  const DataRole first = context.analysis.data_uses().accessors[*index].role;
  if (first != DataRole::none && first != role) {
    context.report(Code::ACCESSOR_USAGE_OVERRIDE, reference, "accessor {} is used for {} here, and for {} elsewhere",
                   *index, role_words(role), role_words(first));
  }
  check_view_use(context, context.document.accessors[*index].view, reference, view_role(role));
}

void check_view_use(RuleContext& context, std::optional<std::size_t> view, JsonRef user, DataRole role) {
  if (!view) return;
  const DataUses::OfView& first = context.analysis.data_uses().views[*view];
  if (first.role != role) {
    context.report(Code::BUFFER_VIEW_TARGET_OVERRIDE, user, "buffer view {} is used for {} here, but is meant for {}",
                   *view, role_words(role), role_words(first.role));
  } else if (first.decided_by.get() == user.get() && (role == DataRole::vertices || role == DataRole::indices)) {
    context.report(Code::BUFFER_VIEW_TARGET_MISSING, user, "buffer view {} does not say that it holds {}", *view,
                   role_words(role));
  }
}

void refuse_unknown_format(RuleContext& context, JsonRef reference, JsonRef at, Code code) {
  if (context.document.accessor(reference).format) return;
  const JsonRef json = context.follow("accessors", reference);
  if (!context.schema.is_sound(json["type"]) || !context.schema.is_sound(json["componentType"])) return;
  context.report(code, at, "the data is of a type that glTF does not have");
}

bool is_strided(const Document& document, const Accessor& accessor) {
  return accessor.view && document.views[*accessor.view].stride;
}

}  // namespace rigcheck
