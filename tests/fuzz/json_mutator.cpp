#include "fuzz/json_mutator.hpp"

#include <array>
#include <cstring>
#include <limits>
#include <random>
#include <vector>

#include "gltf/uri.hpp"
#include "json/parser.hpp"
#include "support/assets.hpp"

namespace rigcheck::test {
namespace {

constexpr auto kEdgeNumbers =
    std::to_array<double>({0,    -1,    1,      0.5, 2,          3,          255,  65535, 5121, 5123,  5125, 5126,
                           1e-7, 1e-40, 1e-300, 1e9, 4294967295, 4294967296, 9e15, 1e19,  1e30, -3e38, 1e300});

class Mutator {
 public:
  Mutator(JsonDocument& document, unsigned seed, const std::function<void(std::string&)>& mutate_bytes)
      : pool_(document.GetAllocator()), random_(seed), mutate_bytes_(mutate_bytes), values_{&document} {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      Json& value = *values_[i];
      if (value.IsArray()) {
        for (Json& item : value.GetArray()) values_.push_back(&item);
      } else if (value.IsObject()) {
        for (auto& member : value.GetObject()) values_.push_back(&member.value);
      }
    }
  }

  void run() {
    Json& value = any_value();
    if (below(8) == 0) {
      value = Json(any_value(), pool_);
    } else if (value.IsObject()) {
      change_object(value);
    } else if (value.IsArray()) {
      change_array(value);
    } else if (value.IsString()) {
      change_string(value);
    } else if (below(2) == 0) {
      value.SetUint(below(8));
    } else {
      value.SetDouble(edge_number());
    }
  }

 private:
  unsigned below(std::size_t count) { return static_cast<unsigned>(random_() % count); }
  Json& any_value() { return *values_[below(values_.size())]; }
  double edge_number() { return kEdgeNumbers.at(below(kEdgeNumbers.size())); }

  void change_object(Json& object) {
    const Json& donor = any_value();
    if (donor.IsObject() && donor.MemberCount() > 0) {
      const auto& member = donor.MemberBegin()[below(donor.MemberCount())];
      object.AddMember(Json(member.name, pool_), Json(member.value, pool_), pool_);
    } else if (object.MemberCount() > 0) {
      object.EraseMember(object.MemberBegin() + below(object.MemberCount()));
    }
  }

  void change_array(Json& list) {
    if (list.Empty()) {
      list.PushBack(Json(any_value(), pool_), pool_);
    } else if (below(2) == 0) {
      list.PushBack(Json(list[below(list.Size())], pool_), pool_);
    } else {
      list.Erase(list.Begin() + below(list.Size()));
    }
  }

  void change_string(Json& value) {
    std::string text(text_of(value));
    if (auto data = text.starts_with("data:") ? decode_data_uri(text) : std::nullopt) {
      if (data->content.size() >= sizeof(float) && below(2) == 0) {
        const auto number = static_cast<float>(edge_number());
        std::memcpy(&data->content[sizeof number * below(data->content.size() / sizeof number)], &number,
                    sizeof number);
      } else {
        mutate_bytes_(data->content);
      }
      text = encode_data_uri(data->media_type, data->content);
    } else {
      mutate_bytes_(text);
    }
    value.SetString(text.data(), static_cast<unsigned>(text.size()), pool_);
  }

  Json::AllocatorType& pool_;
  std::minstd_rand random_;
  const std::function<void(std::string&)>& mutate_bytes_;
  std::vector<Json*> values_;
};

}  // namespace

std::optional<std::string> mutate_json(std::string_view text, unsigned seed,
                                       const std::function<void(std::string&)>& mutate_bytes) {
  JsonTree tree(text);
  if (tree.fault()) return std::nullopt;
  Mutator(tree.editable(), seed, mutate_bytes).run();
  return to_json_text(tree.root());
}

}  // namespace rigcheck::test
