#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "analysis/data/data_scans.hpp"
#include "findings/finding.hpp"

namespace rigcheck {

/// Says how the joints of one mesh weigh on its vertices, and what an engine with a limit on influences would lose.
///
/// An influence is a weight above zero. An engine with a limit of N reads as many sets of four as N needs, in the order
/// in which they are stored, and keeps the N largest weights in those.
struct MeshInfluences {
  /// A loss is what one vertex loses.
  struct Loss {
    double share = 0;           ///< This part of the vertex's weight is lost, from 0 to 1.
    std::size_t primitive = 0;  ///< The vertex is in this primitive of the mesh.
    /// This node is the joint that weighs most on the vertex. It is absent if the skin has no such joint.
    std::optional<std::size_t> joint;
  };

  std::size_t mesh = 0;
  std::size_t most = 0;             ///< No vertex has more influences than this.
  std::size_t vertices = 0;         ///< Primitives that share their vertices count them once.
  std::size_t losing = 0;           ///< This many vertices lose weight.
  std::size_t losing_stronger = 0;  ///< This many of them lose a weight that is larger than one that they keep.
  double total_share = 0;           ///< This is the sum of the shares that the vertices lose.
  Loss worst = {};
  std::vector<VertexSample> samples = {};  ///< These are the vertices that lose most.
};

struct InfluenceSurvey {
  /// The meshes are in order. One that stores no more weights for a vertex than the limit is not read, and is left out.
  std::vector<MeshInfluences> meshes;
};

/// Measures the skinned meshes against a limit on the influences of a vertex. A limit of 0 has every one of them read.
[[nodiscard]] InfluenceSurvey measure_influences(const Document& document, const DataUses& uses, const DataScans& scans,
                                                 std::size_t limit);

}  // namespace rigcheck
