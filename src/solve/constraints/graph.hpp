#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace rigcheck {

/// For each vertex, those that it depends on.
using Graph = std::vector<std::vector<std::size_t>>;

/// Strongly connected components, each after all that it depends on.
struct Components {
  std::vector<std::size_t> vertices;
  std::vector<std::size_t> ends;  ///< Where in `vertices` each component ends.
};

/// Of the part of the graph that can be reached from `starts`. Tarjan's algorithm, with no recursion.
[[nodiscard]] Components strong_components(const Graph& graph, std::span<const std::size_t> starts);

/// The vertices of a shortest way from `start` back to itself, inside `component`, which is sorted.
[[nodiscard]] std::vector<std::size_t> shortest_loop(const Graph& graph, std::span<const std::size_t> component,
                                                     std::size_t start);

}  // namespace rigcheck
