// Divide and conquer (Preparata and Hong 1977): split at the median x, and merge the two hulls by
// wrapping a band of triangles round both and dropping the faces that it hides. The next corner of
// the band is a neighbour of one of its last two, and the search among those goes only one way
// round, over edges that the band hides. So a merge is linear, and the whole O(n log n).

#include <algorithm>
#include <numeric>

#include "space/algorithms.hpp"
#include "space/wrapping.hpp"

namespace hullkit::detail {
namespace {

using Vertex = Surface::Index;
using Triangles = std::vector<Surface::Triangle>;

/// The edge from `left` to `right` of their joint outline as seen from +z, by the monotone chain.
DirectedEdge lower_bridge(const Perturbed& points, std::span<const Vertex> left,
                          std::span<const Vertex> right) {
  std::vector<Vertex> chain;
  std::size_t on_left = 0;
  for (const std::span<const Vertex> half : {left, right}) {
    on_left = chain.size();
    for (const Vertex p : half) {
      while (chain.size() >= 2 && !points.turns_left(chain[chain.size() - 2], chain.back(), p))
        chain.pop_back();
      on_left = std::min(on_left, chain.size());
      chain.push_back(p);
    }
  }
  return {chain[on_left - 1], chain[on_left]};
}

/// One of the two hulls, and the band's way round it.
class HalfRim {
 public:
  HalfRim(const Surface& surface, Vertex start, bool is_left)
      : surface_(surface), is_left_(is_left), is_replaced_(surface.twins.size()) {
    while (surface.from(edge_) != start) ++edge_;
  }

  /// The neighbour of the band's corner on this hull that a plane about the `bridge` meets first.
  Vertex best_neighbour(const Perturbed& points, DirectedEdge bridge) {
    // The second way is taken only at the start.
    for (const bool leftwards : {is_left_, !is_left_}) {
      while (points.is_above(bridge.from, bridge.to, surface_.to(edge_),
                             surface_.to(surface_.turned(edge_, leftwards))))
        edge_ = surface_.turned(edge_, leftwards);
    }
    return surface_.to(edge_);
  }

  /// The band moves on to that neighbour.
  void advance() {
    is_replaced_[is_left_ ? surface_.twins[edge_] : edge_] = true;
    edge_ = surface_.twins[edge_];
  }

  /// Those on the far side of the band.
  void add_faces_in_view(Triangles& faces) const {
    std::vector<bool> is_taken(surface_.triangles.size());
    std::vector<Surface::Index> pending;
    for (Surface::Index edge = 0; edge < is_replaced_.size(); ++edge) {
      if (is_replaced_[edge]) pending.push_back(surface_.twins[edge]);
    }
    while (!pending.empty()) {
      const Surface::Index edge = pending.back();
      pending.pop_back();
      if (is_replaced_[edge] || is_taken[edge / 3]) continue;
      is_taken[edge / 3] = true;
      faces.push_back(surface_.triangles[edge / 3]);
      pending.insert(pending.end(), {surface_.twins[edge], surface_.twins[Surface::next(edge)],
                                     surface_.twins[Surface::previous(edge)]});
    }
  }

 private:
  const Surface& surface_;
  bool is_left_;
  Surface::Index edge_ = 0;        // From the band's corner to the best neighbour so far.
  std::vector<bool> is_replaced_;  // For each half-edge: whether it is now the band's.
};

Triangles merged(const Perturbed& points, const Polytope& left, const Polytope& right) {
  const DirectedEdge first = lower_bridge(points, left.vertices, right.vertices);
  HalfRim left_rim(left.surface, first.from, true);
  HalfRim right_rim(right.surface, first.to, false);
  Triangles faces;
  for (DirectedEdge bridge = first; faces.empty() || bridge.key() != first.key();) {
    const Vertex on_left = left_rim.best_neighbour(points, bridge);
    const Vertex on_right = right_rim.best_neighbour(points, bridge);
    const bool goes_right = points.is_above(bridge.from, bridge.to, on_left, on_right);
    faces.push_back({bridge.from, bridge.to, goes_right ? on_right : on_left});
    (goes_right ? bridge.to : bridge.from) = faces.back()[2];
    (goes_right ? right_rim : left_rim).advance();
  }
  left_rim.add_faces_in_view(faces);
  right_rim.add_faces_in_view(faces);
  return faces;
}

/// Of too few points to split into two solids: the triples that have all the others on one side.
Triangles faces_of_few(const Perturbed& points, std::span<const Vertex> few) {
  Triangles faces;
  const auto try_triple = [&](Vertex a, Vertex b, Vertex c) {
    std::array<bool, 2> has_side{};
    for (const Vertex p : few) {
      if (p != a && p != b && p != c) has_side[points.is_above(a, b, c, p) ? 1 : 0] = true;
      if (has_side[0] && has_side[1]) return;
    }
    faces.push_back(has_side[1] ? Surface::Triangle{a, c, b} : Surface::Triangle{a, b, c});
  };
  for (std::size_t i = 0; i < few.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k) try_triple(few[i], few[j], few[k]);
    }
  }
  return faces;
}

Polytope hull_of_sorted(const Perturbed& points, std::span<const Vertex> sorted, Linker& linker) {
  Polytope hull;
  if (sorted.size() < 8) {
    hull = {{sorted.begin(), sorted.end()}, linker.linked(faces_of_few(points, sorted))};
  } else {
    const Polytope left = hull_of_sorted(points, sorted.first(sorted.size() / 2), linker);
    const Polytope right = hull_of_sorted(points, sorted.subspan(sorted.size() / 2), linker);
    hull = {left.vertices, linker.linked(merged(points, left, right))};
    hull.vertices.insert(hull.vertices.end(), right.vertices.begin(), right.vertices.end());
  }
  std::erase_if(hull.vertices, [&](Vertex v) { return !linker.has_corner(hull.surface, v); });
  return hull;
}

}  // namespace

Polytope preparata_hong(const Perturbed& points, std::vector<Vertex> members, Linker& linker) {
  std::ranges::sort(members, [&](Vertex a, Vertex b) { return points.precedes(a, b); });
  return hull_of_sorted(points, members, linker);
}

Surface preparata_hong(const Perturbed& points) {
  std::vector<Vertex> all(points.size());
  std::iota(all.begin(), all.end(), 0);
  Linker linker(points.size());
  return preparata_hong(points, std::move(all), linker).surface;
}

}  // namespace hullkit::detail
