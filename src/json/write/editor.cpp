#include "json/write/editor.hpp"

#include <stdexcept>
#include <vector>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

[[noreturn]] void refuse(std::string_view name, std::string_view problem) {
  throw AssetError(ErrorCode::edit_impossible,
                   fmt::format("cannot write {} into the asset: {}; run validate to see why", quote(name), problem));
}

}  // namespace

Json* JsonEditor::find(Json& object, std::string_view name) {
  return const_cast<Json*>(JsonRef(&object)[name].get());
}

Json* JsonEditor::at_pointer(Json& top, std::string_view pointer) {
  return const_cast<Json*>(JsonRef(&top).at_pointer(pointer).get());
}

Json& JsonEditor::element(Json& object, std::string_view array, std::size_t index) {
  Json* list = find(object, array);
  if (index >= JsonRef(list).size()) refuse(array, fmt::format("it has no entry {}", index));
  return list->Begin()[index];
}

Json& JsonEditor::set(Json& object, std::string_view name, std::string_view json) {
  return put(object, name, parse(json));
}

void JsonEditor::set_string(Json& object, std::string_view name, std::string_view text) {
  put(object, name, string_value(text));
}

std::size_t JsonEditor::append(Json& object, std::string_view array, std::string_view json) {
  Json* list = find(object, array);
  if (list == nullptr) list = &put(object, array, Json(rapidjson::kArrayType));
  if (!list->IsArray()) refuse(array, "what is there is not a list");
  list->PushBack(parse(json), tree_.editable().GetAllocator());
  return list->Size() - 1;
}

void JsonEditor::rename(Json& object, std::string_view name, std::string_view new_name) {
  if (!object.IsObject()) refuse(new_name, "its owner is not an object");
  for (auto& member : object.GetObject()) {
    if (text_of(member.name) == name) member.name = string_value(new_name);
  }
}

void JsonEditor::remove(Json& object, std::string_view name) {
  if (!object.IsObject()) return;
  for (auto member = object.MemberBegin(); member != object.MemberEnd();) {
    member = text_of(member->name) == name ? object.EraseMember(member) : member + 1;
  }
}

void JsonEditor::for_each_object(Json& top, const std::function<void(Json&)>& visit) {
  std::vector<Json*> pending{&top};
  while (!pending.empty()) {
    Json& value = *pending.back();
    pending.pop_back();
    if (value.IsArray()) {
      for (Json& item : value.GetArray()) pending.push_back(&item);
    } else if (value.IsObject()) {
      visit(value);
      for (auto& member : value.GetObject()) {
        if (text_of(member.name) != "extras") pending.push_back(&member.value);
      }
    }
  }
}

Json JsonEditor::parse(std::string_view json) {
  const JsonTree fragment(json, NumberMode::verbatim);
  if (const auto& fault = fragment.fault()) throw std::logic_error("an edit is not JSON: " + fault->cause);
  return copy_of(*fragment.root().get());
}

/// RapidJSON's own copy would go on pointing at the strings of the fragment.
Json JsonEditor::copy_of(const Json& value) {
  if (value.IsString()) return string_value(text_of(value));
  auto& allocator = tree_.editable().GetAllocator();
  Json copy(value.GetType());
  if (value.IsArray()) {
    copy.Reserve(value.Size(), allocator);
    for (const Json& item : value.GetArray()) copy.PushBack(copy_of(item), allocator);
  }
  for (const auto& member : JsonRef(&value).members()) {
    copy.AddMember(copy_of(member.name), copy_of(member.value), allocator);
  }
  return copy;
}

Json JsonEditor::string_value(std::string_view text) {
  return {text.data(), static_cast<rapidjson::SizeType>(text.size()), tree_.editable().GetAllocator()};
}

Json& JsonEditor::put(Json& object, std::string_view name, Json value) {
  if (!object.IsObject()) refuse(name, "its owner is not an object");
  if (Json* existing = find(object, name)) return existing->Swap(value);
  object.AddMember(string_value(name), value, tree_.editable().GetAllocator());
  return (object.MemberEnd() - 1)->value;
}

}  // namespace rigcheck
