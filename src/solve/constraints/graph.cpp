#include "solve/constraints/graph.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace rigcheck {

Components strong_components(const Graph& graph, std::span<const std::size_t> starts) {
  constexpr std::size_t kUnseen = 0;
  constexpr std::size_t kDone = std::numeric_limits<std::size_t>::max();
  struct Visit {
    std::size_t vertex;
    std::size_t height;  ///< `open` had this size once the vertex was pushed.
    std::size_t next_edge;
  };
  // For each vertex, this is the lowest height in `open` that it reaches.
  std::vector<std::size_t> lowest(graph.size(), kUnseen);
  std::vector<std::size_t> open;
  std::vector<Visit> path;
  Components result;
  const auto enter = [&](std::size_t vertex) {
    open.push_back(vertex);
    lowest[vertex] = open.size();
    path.push_back({vertex, open.size(), 0});
  };
  for (const std::size_t start : starts) {
    if (lowest[start] == kUnseen) enter(start);
    while (!path.empty()) {
      const Visit visit = path.back();
      if (visit.next_edge < graph[visit.vertex].size()) {
        const std::size_t next = graph[visit.vertex][visit.next_edge];
        if (lowest[next] == kUnseen) {
          enter(next);
        } else {
          lowest[visit.vertex] = std::min(lowest[visit.vertex], lowest[next]);
          ++path.back().next_edge;
        }
        continue;
      }
      path.pop_back();
      if (lowest[visit.vertex] < visit.height) continue;
      for (; open.size() >= visit.height; open.pop_back()) {
        lowest[open.back()] = kDone;
        result.vertices.push_back(open.back());
      }
      result.ends.push_back(result.vertices.size());
    }
  }
  return result;
}

std::vector<std::size_t> shortest_loop(const Graph& graph, std::span<const std::size_t> component, std::size_t start) {
  std::unordered_map<std::size_t, std::size_t> reached_from;
  std::vector<std::size_t> queue{start};
  for (std::size_t i = 0; i < queue.size() && !reached_from.contains(start); ++i) {
    const std::size_t vertex = queue[i];
    for (const std::size_t next : graph[vertex]) {
      if (std::ranges::binary_search(component, next) && reached_from.try_emplace(next, vertex).second) {
        queue.push_back(next);
      }
    }
  }
  std::vector<std::size_t> loop{reached_from.at(start)};
  while (loop.back() != start) loop.push_back(reached_from.at(loop.back()));
  std::ranges::reverse(loop);
  return loop;
}

}  // namespace rigcheck
