#include "import/gltf/model_value.hpp"

#include <cmath>

#include <tiny_gltf.h>

#include "import/gltf/model_source.hpp"

namespace rigcheck {

bool ModelValue::is_sound() const {
  return value_ != nullptr && size() == 0 && !(*this)[kFaultyMark];
}

ModelValue ModelValue::operator[](std::string_view name) const {
  const std::string key(name);
  return value_ != nullptr && value_->Has(key) ? ModelValue(&value_->Get(key)) : ModelValue();
}

ModelValue ModelValue::operator[](std::size_t index) const {
  return index < size() ? ModelValue(&value_->Get(static_cast<int>(index))) : ModelValue();
}

std::size_t ModelValue::size() const {
  return value_ == nullptr ? 0 : value_->ArrayLen();
}

bool ModelValue::is_object() const {
  return value_ != nullptr && value_->IsObject() && !(*this)[kNotAnObjectMark];
}

std::vector<ModelValue> ModelValue::items() const {
  std::vector<ModelValue> result;
  for (std::size_t i = 0; i < size(); ++i) result.push_back((*this)[i]);
  return result;
}

std::vector<std::pair<std::string, ModelValue>> ModelValue::members() const {
  std::vector<std::pair<std::string, ModelValue>> result;
  if (!is_object()) return result;
  for (const auto& [name, member] : value_->Get<tinygltf::Value::Object>()) {
    if (!name.starts_with(kMarkLead)) result.emplace_back(from_model_text(name), &member);
  }
  return result;
}

bool ModelValue::flag(bool fallback) const {
  return value_ != nullptr && value_->IsBool() ? value_->Get<bool>() : fallback;
}

double ModelValue::number(double fallback) const {
  return value_ != nullptr && value_->IsNumber() ? value_->GetNumberAsDouble() : fallback;
}

std::optional<std::size_t> ModelValue::index() const {
  const double value = number(-1);
  const bool is_index = value >= 0 && value < 0x1p53 && value == std::floor(value);
  return is_index ? std::optional(static_cast<std::size_t>(value)) : std::nullopt;
}

std::string ModelValue::text() const {
  return value_ != nullptr && value_->IsString() ? from_model_text(value_->Get<std::string>()) : "";
}

Eigen::Vector3d ModelValue::vector(const Eigen::Vector3d& fallback) const {
  return {(*this)[0].number(fallback.x()), (*this)[1].number(fallback.y()), (*this)[2].number(fallback.z())};
}

Eigen::Quaterniond ModelValue::rotation() const {
  const Eigen::Vector3d axis = vector();
  const Eigen::Vector4d unit = Eigen::Vector4d(axis.x(), axis.y(), axis.z(), (*this)[3].number(1)).stableNormalized();
  return unit.isZero() ? Eigen::Quaterniond::Identity() : Eigen::Quaterniond(unit);
}

}  // namespace rigcheck
