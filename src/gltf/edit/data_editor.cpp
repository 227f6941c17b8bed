#include "gltf/edit/data_editor.hpp"

#include <algorithm>
#include <cstring>

#include <fmt/format.h>

namespace rigcheck {
namespace {

constexpr std::size_t kAlignment = 4;

std::string accessor_pointer(std::size_t accessor) {
  return fmt::format("/accessors/{}", accessor);
}

std::optional<std::size_t> target_for(ViewKind kind) {
  if (kind == ViewKind::vertices) return kVertexTarget;
  return kind == ViewKind::indices ? std::optional(kIndexTarget) : std::nullopt;
}

bool set_or_remove(AssetEditor& editor, const std::string& pointer, std::optional<std::size_t> number) {
  return number ? editor.set_member(pointer, std::to_string(*number)) : editor.remove_member(pointer);
}

/// Gives the values with which a sparse accessor would hold `data`, if it differs only in the elements that they
/// replace.
std::optional<std::string> sparse_values(AccessorData old, const PackedData& data) {
  const AccessorData::Sparse sparse = std::exchange(old.sparse, {});
  if (sparse.count == 0 || old.format != data.format || old.count != data.count()) return std::nullopt;
  const std::size_t size = data.element_size();
  PackedData result = pack(old);
  std::string values;
  for (std::size_t i = 0; i < sparse.count; ++i) {
    if (sparse.index(i) >= old.count) return std::nullopt;
    values.append(data.bytes, sparse.index(i) * size, size);
    result.bytes.replace(sparse.index(i) * size, size, values, i * size, size);
  }
  return result == data ? std::optional(values) : std::nullopt;
}

}  // namespace

DataEditor::DataEditor(AssetEditor& editor, const Document& document, const DataUsers& users)
    : editor_(editor), document_(document), users_(users) {}

std::size_t DataEditor::accessor_at(std::string_view reference) const {
  return document_.root().at_pointer(reference).index_below(document_.accessors.size()).value();
}

bool DataEditor::is_free(std::span<const Rewrite> rewrites) const {
  return std::ranges::none_of(rewrites, [&](const Rewrite& rewrite) {
    return taken_.contains(rewrite.reference) || taken_.contains(accessor_pointer(accessor_at(rewrite.reference)));
  });
}

bool DataEditor::remove_reference(const std::string& reference) {
  taken_.insert(reference);
  return editor_.remove_member(reference);
}

bool DataEditor::rewrite(std::span<const Rewrite> rewrites) {
  if (!is_free(rewrites)) return false;
  std::map<std::pair<std::size_t, const PackedData*>, bool> differs;
  std::vector<const Rewrite*> changes;
  for (const Rewrite& rewrite : rewrites) {
    const std::size_t accessor = accessor_at(rewrite.reference);
    const auto [known, is_new] = differs.try_emplace({accessor, rewrite.data.get()});
    if (is_new) known->second = pack(document_.accessors[accessor].data.value()) != *rewrite.data;
    if (known->second) changes.push_back(&rewrite);
  }
  if (changes.empty()) return false;
  for (const Rewrite* change : changes) {
    if (!taken_.insert(change->reference).second) continue;
    std::vector<Version>& versions = versions_[accessor_at(change->reference)];
    auto version = std::ranges::find_if(
        versions, [&](const Version& each) { return each.data == change->data || *each.data == *change->data; });
    if (version == versions.end()) version = versions.insert(version, {change->data, {}});
    version->references.push_back(change->reference);
  }
  // What the rewrites leave as it is has to go on matching what they change.
  for (const Rewrite& rewrite : rewrites) taken_.insert(rewrite.reference);
  return true;
}

bool DataEditor::give_own_accessor(std::span<const std::string> references) {
  if (references.empty()) return false;
  const std::size_t accessor = accessor_at(references.front());
  const auto view = document_.accessors[accessor].view;
  if (versions_.contains(accessor) || (view && leavers_.contains(*view))) return false;
  if (!taken_.insert(accessor_pointer(accessor)).second) return false;
  // The view now has a user that `users_` does not know, so it must not be taken over.
  if (view) edited_views_.insert(*view);
  const std::string copy = std::to_string(editor_.copy_accessor(accessor));
  for (const std::string& reference : references) editor_.set_member(reference, copy);
  return true;
}

DataEditor::ViewLayout DataEditor::append(const char* source, std::size_t count, std::size_t stride, std::size_t size,
                                          ViewKind kind) {
  const std::size_t step = kind == ViewKind::vertices ? (size + kAlignment - 1) / kAlignment * kAlignment : size;
  std::string bytes(count * step, '\0');
  for (std::size_t i = 0; i < count; ++i) std::memcpy(&bytes[i * step], source + i * stride, size);
  return {editor_.storage().append(bytes), bytes.size(), step == size ? std::nullopt : std::optional(step), kind};
}

bool DataEditor::move_to(const std::string& user, std::optional<std::size_t> old_view, const ViewLayout& layout) {
  const bool is_last =
      old_view && ++leavers_[*old_view] == users_.of_view[*old_view].size() && !edited_views_.contains(*old_view);
  const std::size_t view = is_last ? *old_view : editor_.add_object("bufferViews", "{}");
  bool changed = set_or_remove(editor_, user + "/bufferView", view);
  changed |= editor_.remove_member(user + "/byteOffset");
  using Member = std::pair<std::string_view, std::optional<std::size_t>>;
  for (const auto& [name, number] : {Member{"buffer", layout.place.buffer},
                                     {"byteOffset", layout.place.offset},
                                     {"byteLength", layout.length},
                                     {"byteStride", layout.stride},
                                     {"target", target_for(layout.kind)}})
    changed |= set_or_remove(editor_, fmt::format("/bufferViews/{}/{}", view, name), number);
  return changed;
}

bool DataEditor::give_own_view(std::size_t view, const ViewUser& user) {
  const BufferView& old = document_.views[view];
  const auto offset = byte_offset(document_.root().at_pointer(user.pointer));
  if (!old.bytes || !offset || *offset >= old.bytes->size() || edited_views_.contains(view)) return false;
  if (user.accessor && (versions_.contains(*user.accessor) || !document_.accessors[*user.accessor].data)) return false;
  if (!taken_.insert(user.pointer).second) return false;

  // Whatever is no accessor counts as one long element.
  std::size_t count = 1;
  std::size_t size = old.bytes->size() - *offset;
  std::size_t stride = size;
  if (user.accessor) {
    const AccessorData& data = *document_.accessors[*user.accessor].data;
    count = data.count;
    stride = data.stride;
    size = data.format.element_size();
    // The last column of a small matrix is padded too, except at the very end.
    if (stride == data.format.element_stride() && data.format.shape.columns > 1)
      stride = size = span_of(std::exchange(count, 1), stride, size);
  }
  const std::size_t start = old.offset.value() + *offset;
  const bool is_packed = stride == size || count == 1;
  const bool suits = user.kind == ViewKind::vertices ? (is_packed ? size : stride) % kAlignment == 0 : is_packed;
  ViewLayout layout{{old.buffer.value(), start}, span_of(count, stride, size), std::nullopt, user.kind};
  if (!suits || start % kAlignment != 0) {
    layout = append(old.bytes->data() + *offset, count, stride, size, user.kind);
  } else if (!is_packed) {
    layout.stride = stride;
  }
  return move_to(user.pointer, view, layout);
}

bool DataEditor::may_edit_view(std::size_t view) {
  return !leavers_.contains(view) && edited_views_.insert(view).second;
}

bool DataEditor::remove_stride(std::size_t view) {
  return may_edit_view(view) && editor_.remove_member(fmt::format("/bufferViews/{}/byteStride", view));
}

bool DataEditor::set_target(std::size_t view, ViewKind kind) {
  return may_edit_view(view) && set_or_remove(editor_, fmt::format("/bufferViews/{}/target", view), target_for(kind));
}

bool DataEditor::set_bounds(std::size_t accessor, const BoundsJson& bounds) {
  const bool has_new_least = editor_.set_member(accessor_pointer(accessor) + "/min", bounds.least);
  return editor_.set_member(accessor_pointer(accessor) + "/max", bounds.most) || has_new_least;
}

bool DataEditor::write_in_place(std::size_t accessor, const PackedData& data) {
  const Accessor& declared = document_.accessors[accessor];
  const AccessorData& old = *declared.data;
  if (!declared.view || old.sparse.count > 0 || users_.shares_bytes[accessor]) return false;
  if (old.format != data.format || old.count != data.count()) return false;
  const BufferView& view = document_.views[*declared.view];
  const std::span<char> buffer = editor_.storage().own_bytes(view.buffer.value());
  if (buffer.empty()) return false;
  const std::size_t size = data.element_size();
  char* first = &buffer[view.offset.value() + declared.offset.value()];
  for (std::size_t i = 0; i < old.count; ++i) std::memcpy(first + i * old.stride, &data.bytes[i * size], size);
  return true;
}

void DataEditor::store(std::size_t accessor, const Version& version, bool as_copy) {
  const PackedData& data = *version.data;
  const std::size_t stored = as_copy ? editor_.copy_accessor(accessor) : accessor;
  const JsonRef json = document_.root()["accessors"][accessor];
  if (const auto bounds = json["min"] || json["max"] ? bounds_json(data) : std::nullopt) set_bounds(stored, *bounds);
  for (const std::string& reference : as_copy ? version.references : std::span<const std::string>())
    set_or_remove(editor_, reference, stored);
  if (!as_copy && write_in_place(accessor, data)) return;

  const std::string pointer = accessor_pointer(stored);
  if (const auto values = sparse_values(*document_.accessors[accessor].data, data)) {
    const auto view = as_copy ? std::nullopt : json["sparse"]["values"]["bufferView"].index();
    move_to(pointer + "/sparse/values", view, {editor_.storage().append(*values), values->size()});
    return;
  }
  const ViewKind kind =
      std::ranges::find(users_.of_accessor[accessor], version.references.front(), &AccessorReference::pointer)->kind;
  move_to(pointer, as_copy ? std::nullopt : document_.accessors[accessor].view,
          append(data.bytes.data(), data.count(), data.element_size(), data.element_size(), kind));
  editor_.remove_member(pointer + "/sparse");
  if (!data.format.normalized) editor_.remove_member(pointer + "/normalized");
  set_or_remove(editor_, pointer + "/componentType", static_cast<std::size_t>(data.format.component));
  set_or_remove(editor_, pointer + "/count", data.count());
}

void DataEditor::finish() {
  for (const auto& [accessor, versions] : versions_) {
    std::size_t references = 0;
    for (const Version& version : versions) references += version.references.size();
    // If any reference is to keep the old data, the accessor stays as it is. Otherwise the last version takes it over.
    const bool is_still_needed = references < users_.of_accessor[accessor].size();
    for (const Version& version : versions) store(accessor, version, is_still_needed || &version != &versions.back());
  }
  versions_.clear();
}

}  // namespace rigcheck
