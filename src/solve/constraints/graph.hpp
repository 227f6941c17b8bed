#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace rigcheck {

/// A graph lists, for each vertex, the vertices that it depends on.
using Graph = std::vector<std::vector<std::size_t>>;

/// Holds the strongly connected components of a graph. Each comes after all that it depends on.
struct Components {
  std::vector<std::size_t> vertices;
  std::vector<std::size_t> ends;  ///< Each entry says where in `vertices` a component ends.
};

/// Finds the components of the part of the graph that can be reached from `starts`. It uses Tarjan's algorithm, with no
/// recursion.
[[nodiscard]] Components strong_components(const Graph& graph, std::span<const std::size_t> starts);

/// Gives the vertices of a shortest way from `start` back to itself inside `component`, which has to be sorted.
[[nodiscard]] std::vector<std::size_t> shortest_loop(const Graph& graph, std::span<const std::size_t> component,
                                                     std::size_t start);

}  // namespace rigcheck
