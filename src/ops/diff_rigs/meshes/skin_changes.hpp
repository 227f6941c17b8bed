#pragma once

#include <map>
#include <set>

#include "ops/diff_rigs/meshes/twins.hpp"

namespace rigcheck::diffing {

/// Compares which nodes hold each vertex and its twin, and where each of those nodes puts them.
class SkinComparer {
 public:
  explicit SkinComparer(const Twins& twins) : twins_(twins) {}

  /// Compares each vertex of an earlier surface that has a twin.
  void compare(std::size_t surface);
  /// Compares a later vertex that is nobody's twin with the earlier ones in its place, and says whether there are any.
  /// A vertex counts only if its surface is among the `origins` of the copy's.
  bool compare_copy(Vertex copy, const Trail& trail, const std::set<std::size_t>& origins);
  void report(Changes& changes) const;

 private:
  /// Holds what has changed in the weights of one surface.
  struct Reweighting {
    std::size_t vertices = 0;
    std::size_t copies = 0;
    double most = 0;
    Vertex worst = 0;
    Vertex worst_twin = 0;
  };

  void compare_weights(Vertex vertex, Vertex twin, bool is_copy);
  /// Calls `visit(node, metres)` for each node that holds both, with how far it puts the twin from the vertex.
  template <typename Visit>
  void for_each_shift(Vertex vertex, Vertex twin, const Visit& visit) const;
  /// Gives the farthest of those shifts, or infinity if the weights differ.
  [[nodiscard]] double misfit(Vertex vertex, Vertex twin) const;
  [[nodiscard]] std::string holder_label(std::uint32_t node) const;
  void report_weights(Changes& changes) const;
  void report_shifts(Changes& changes) const;

  const Twins& twins_;
  std::map<std::size_t, Reweighting> reweighted_;
  std::set<std::size_t> broken_;             ///< A fault now hides weights of these surfaces.
  std::map<std::uint32_t, double> rebound_;  ///< Each joint puts a vertex at most this many metres from where it did.
  std::map<std::size_t, double> moved_;      ///< Each surface with no skin has moved by this many metres.
};

}  // namespace rigcheck::diffing
