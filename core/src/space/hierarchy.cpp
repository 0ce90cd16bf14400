#include "space/hierarchy.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_set>

namespace hullkit::detail {

/// The innermost polytope so far.
class Hierarchy::Peeler {
 public:
  Peeler(const Perturbed& points, const Surface& surface) : points_(points) {
    for (const Surface::Triangle& face : surface.triangles) add_face(face);
  }

  /// Empty if it has more than `most`.
  [[nodiscard]] Ring ring_of(Vertex v, std::size_t most) const {
    Ring ring = {neighbour_of_.at(v)};
    for (Vertex next = third_.at(DirectedEdge{v, ring[0]}.key()); next != ring[0];
         next = third_.at(DirectedEdge{v, next}.key())) {
      if (ring.size() == most) return {};
      ring.push_back(next);
    }
    return ring;
  }

  /// Fills the hole with the faces that `v` was over, an ear at a time, and notes them in `covers`.
  void take_off(Vertex v, const Ring& ring, std::unordered_map<std::uint64_t, Vertex>& covers) {
    for (const Vertex w : ring) {
      third_.erase(DirectedEdge{v, w}.key());
      third_.erase(DirectedEdge{w, v}.key());
    }
    Ring hole = ring;
    for (std::size_t i = 0; hole.size() >= 3; i = (i + 1) % hole.size()) {
      const Surface::Triangle ear = {hole[(i + hole.size() - 1) % hole.size()], hole[i],
                                     hole[(i + 1) % hole.size()]};
      const auto is_above = [&](Vertex p) {
        return std::ranges::count(ear, p) == 0 && points_.is_above(ear[0], ear[1], ear[2], p);
      };
      if (hole.size() > 3 && (!is_above(v) || std::ranges::any_of(ring, is_above))) continue;
      add_face(ear);
      for (std::size_t k = 0; k < 3; ++k) covers[DirectedEdge{ear[k], ear[(k + 1) % 3]}.key()] = v;
      hole.erase(hole.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

 private:
  void add_face(const Surface::Triangle& face) {
    for (std::size_t k = 0; k < 3; ++k) {
      third_[DirectedEdge{face[k], face[(k + 1) % 3]}.key()] = face[(k + 2) % 3];
      neighbour_of_[face[k]] = face[(k + 1) % 3];
    }
  }

  const Perturbed& points_;
  std::unordered_map<std::uint64_t, Vertex> third_;  // For each half-edge, its face's other corner.
  std::unordered_map<Vertex, Vertex> neighbour_of_;
};

Hierarchy::Hierarchy(const Perturbed& points, const Polytope& polytope)
    : points_(points), core_(polytope.vertices) {
  constexpr std::size_t low_degree = 8;  // Half of all vertices have no more.
  Peeler peeler(points, polytope.surface);
  for (const Vertex v : core_) nodes_[v].in_whole = peeler.ring_of(v, SIZE_MAX);
  while (core_.size() > 4) {
    auto& covers = covers_.emplace_back();
    std::unordered_set<Vertex> beside_taken;
    std::size_t left = core_.size();
    std::vector<Vertex> kept;
    for (const Vertex v : core_) {
      Ring ring = left > 4 && !beside_taken.contains(v) ? peeler.ring_of(v, low_degree) : Ring();
      if (ring.empty()) {
        kept.push_back(v);
        continue;
      }
      peeler.take_off(v, ring, covers);
      beside_taken.insert(ring.begin(), ring.end());
      nodes_[v].when_taken = std::move(ring);
      --left;
    }
    core_ = std::move(kept);
  }
}

/// Round a vertex on the edge the neighbours rise to one peak and fall again, so it can be
/// bisected.
Hierarchy::Vertex Hierarchy::first_neighbour_met(DirectedEdge edge, const Ring& ring) const {
  const auto is_higher = [&](std::size_t i, std::size_t than) {
    return points_.is_above(edge.from, edge.to, ring[than], ring[i % ring.size()]);
  };
  const bool starts_rising = is_higher(1, 0);
  std::size_t low = 1;
  for (std::size_t high = ring.size(); low < high;) {
    const std::size_t i = (low + high) / 2;
    const bool is_before_peak = starts_rising ? is_higher(i + 1, i) && is_higher(i, 0)
                                              : is_higher(i + 1, i) || !is_higher(i, 0);
    (is_before_peak ? low : high) = is_before_peak ? i + 1 : i;
  }
  return ring[low % ring.size()];
}

Hierarchy::Tangent Hierarchy::tangent_at(Vertex vertex, Vertex eye,
                                         std::span<const Vertex> neighbours) const {
  Pivot one_way = {points_, {eye, vertex}};
  Pivot other_way = {points_, {vertex, eye}};
  for (const Vertex p : neighbours) {
    one_way.offer(p);
    other_way.offer(p);
  }
  return {vertex, {one_way.best, other_way.best}};
}

Hierarchy::Vertex Hierarchy::first_met(DirectedEdge edge) const {
  const auto from = nodes_.find(edge.from);
  const auto to = nodes_.find(edge.to);
  if (from != nodes_.end() &&
      to != nodes_.end()) {  // The edge is ours, and so is a face beside it.
    const bool by_start = from->second.in_whole.size() <= to->second.in_whole.size();
    const Ring& ring = (by_start ? from : to)->second.in_whole;
    const auto place = static_cast<std::size_t>(
        std::ranges::find(ring, by_start ? edge.to : edge.from) - ring.begin());
    return ring[(place + (by_start ? 1 : ring.size() - 1)) % ring.size()];
  }
  if (from != nodes_.end() || to != nodes_.end())
    return first_neighbour_met(edge, (from != nodes_.end() ? from : to)->second.in_whole);

  // A vertex of the next polytope outwards can rise above the plane, or widen the outline, only if
  // it is over one of the four faces beside the outline.
  Pivot pivot = {points_, edge};
  for (const Vertex v : core_) pivot.offer(v);
  Tangent tangent = tangent_at(pivot.best, edge.from, core_);
  for (auto covers = covers_.rbegin(); covers != covers_.rend(); ++covers) {
    std::array<Vertex, 6> near = {tangent.outline[0], tangent.outline[1]};
    std::size_t count = 2;
    for (const Vertex w : tangent.outline) {
      for (const DirectedEdge side :
           {DirectedEdge{tangent.vertex, w}, DirectedEdge{w, tangent.vertex}}) {
        if (const auto cover = covers->find(side.key()); cover != covers->end())
          pivot.offer(near.at(count++) = cover->second);
      }
    }
    if (count == 2) continue;
    tangent = tangent_at(pivot.best, edge.from,
                         pivot.best == tangent.vertex ? std::span<const Vertex>(near.data(), count)
                                                      : nodes_.at(pivot.best).when_taken);
  }
  return pivot.best;
}

}  // namespace hullkit::detail
