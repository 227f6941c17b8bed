#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <Eigen/Geometry>

namespace tinygltf {
class Value;
}

namespace rigcheck {

/// Wraps a value of an extension object in tinygltf's model. Each getter gives its fallback if the value is absent or
/// faulty.
class ModelValue {
 public:
  ModelValue() = default;
  explicit ModelValue(const tinygltf::Value* value) : value_(value) {}

  explicit operator bool() const { return value_ != nullptr; }
  /// Says whether the value is there and passed the schema check, with all that is in it. A list with items carries no
  /// verdict and is never sound, so ask each item.
  [[nodiscard]] bool is_sound() const;

  [[nodiscard]] ModelValue operator[](std::string_view name) const;
  [[nodiscard]] ModelValue operator[](std::size_t index) const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool is_object() const;
  [[nodiscard]] std::vector<ModelValue> items() const;
  /// Lists the members of an object, sorted by name.
  [[nodiscard]] std::vector<std::pair<std::string, ModelValue>> members() const;

  [[nodiscard]] bool flag(bool fallback) const;
  [[nodiscard]] double number(double fallback) const;
  [[nodiscard]] std::optional<std::size_t> index() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] Eigen::Vector3d vector(const Eigen::Vector3d& fallback = Eigen::Vector3d::Zero()) const;
  /// Gives a unit quaternion, which is the identity if the value is absent.
  [[nodiscard]] Eigen::Quaterniond rotation() const;

 private:
  const tinygltf::Value* value_ = nullptr;
};

}  // namespace rigcheck
