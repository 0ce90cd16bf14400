#pragma once

// What gift wrapping and Chan's algorithm share.

#include <cstddef>
#include <optional>
#include <unordered_set>
#include <utility>

#include "space/perturbed.hpp"
#include "space/surface.hpp"

namespace hullkit::detail {

struct DirectedEdge {
  Surface::Index from;
  Surface::Index to;

  [[nodiscard]] std::uint64_t key() const { return std::uint64_t{from} << 32 | to; }
};

/// A plane that turns about an edge until all the points offered are below it. They must lie within
/// half a turn.
struct Pivot {
  void offer(Surface::Index p) {
    if (p == edge.from || p == edge.to || p == best) return;
    if (best == Surface::none || points.is_above(edge.from, edge.to, best, p)) best = p;
  }

  const Perturbed& points;
  DirectedEdge edge;
  Surface::Index best = Surface::none;
};

/// An edge of the hull: the first of its outline as seen from +z. O(n).
inline DirectedEdge first_edge(const Perturbed& points) {
  Surface::Index from = 0;
  for (Surface::Index p = 1; p < points.size(); ++p) from = points.precedes(p, from) ? p : from;
  Surface::Index to = from == 0 ? 1 : 0;
  for (Surface::Index p = 0; p < points.size(); ++p) {
    if (p != from && p != to && !points.turns_left(from, to, p)) to = p;
  }
  return {from, to};
}

/// Gives each open edge its face, whose third corner `pivot(edge)` finds. Nothing if there are more
/// than `most_faces`.
template <typename FindCorner>
std::optional<Surface> wrap(const Perturbed& points, std::size_t most_faces, FindCorner pivot) {
  std::vector<Surface::Triangle> faces;
  std::unordered_set<std::uint64_t> closed;
  for (std::vector<DirectedEdge> open = {first_edge(points)}; !open.empty();) {
    const DirectedEdge edge = open.back();
    open.pop_back();
    if (closed.contains(edge.key())) continue;
    if (faces.size() == most_faces) return std::nullopt;
    const Surface::Triangle face =
        faces.emplace_back(Surface::Triangle{edge.from, edge.to, pivot(edge)});
    for (std::size_t i = 0; i < 3; ++i) {
      closed.insert(DirectedEdge{face[i], face[(i + 1) % 3]}.key());
      open.push_back({face[(i + 1) % 3], face[i]});
    }
  }
  return Linker(points.size()).linked(std::move(faces));
}

}  // namespace hullkit::detail
