// analysis/ works out what is true of an asset: which parts are sound, what its data is used for and holds, and what
// was left out. Each answer is found once, when it is first asked for, and no answer depends on who asked before. Rules
// only read them, which is why rules can run in any order, and why an asset pays only for what is looked at.
#pragma once

#include <memory>
#include <vector>

#include "gltf/document.hpp"
#include "gltf/views/node_tree.hpp"
#include "rig/pose_gap.hpp"
#include "schema/registry.hpp"
#include "schema/schema_result.hpp"

namespace rigcheck {

// These are only declared, so that the rules which need no pose do not have to compile Eigen.
struct ConstraintFaults;
struct DataScans;
struct DataUses;
class Hierarchy;
struct Pose;
struct Rig;

/// An Analysis holds an asset and all that is known of it. Several threads may read it at once.
class Analysis {
 public:
  /// `schema` is what the schema check found. It is absent if the asset is not glTF 2 and so was not checked.
  Analysis(Document document, std::shared_ptr<const SchemaRegistry> registry, std::optional<SchemaResult> schema,
           std::size_t threads);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;
  ~Analysis();

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const SchemaRegistry& registry() const { return *registry_; }
  /// Says whether the asset is a glTF 2 object at all. If it is not, its rig is empty and no rule applies to it.
  [[nodiscard]] bool is_gltf() const { return is_gltf_; }
  /// Gives the number of threads that may work on this asset.
  [[nodiscard]] std::size_t threads() const { return threads_; }

  /// Says which JSON values are sound.
  [[nodiscard]] const SchemaResult& schema() const { return schema_; }
  [[nodiscard]] const NodeTree& tree() const;
  [[nodiscard]] const DataUses& data_uses() const;
  [[nodiscard]] const DataScans& data_scans() const;

  /// Gives the sound parts of the rig. Its clips and its meshes are in turn loaded on demand.
  [[nodiscard]] const Rig& rig() const;
  [[nodiscard]] const Pose& rest() const;
  [[nodiscard]] const Hierarchy& hierarchy() const;
  [[nodiscard]] const ConstraintFaults& constraint_faults() const;
  /// Lists every part of the rig that a fault leaves without a pose. Asking for the list loads the clips.
  [[nodiscard]] const std::vector<PoseGap>& gaps() const;

 private:
  struct Answers;

  Document document_;
  std::shared_ptr<const SchemaRegistry> registry_;
  bool is_gltf_;
  SchemaResult schema_;
  std::size_t threads_;
  std::unique_ptr<const Answers> answers_;
};

}  // namespace rigcheck
