#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "space/algorithms.hpp"
#include "space/wrapping.hpp"

namespace hullkit::detail {

/// Dobkin and Kirkpatrick's hierarchy (1983) of a polytope with m vertices: O(log m) ever smaller
/// ones within it, each made from the last by taking off vertices of low degree, no two of which
/// are neighbours. It takes O(m) time and space.
class Hierarchy {
 public:
  using Vertex = Surface::Index;

  /// `points` must outlive this.
  Hierarchy(const Perturbed& points, const Polytope& polytope);

  /// The vertex that a plane meets first as it turns about an edge of a hull that holds this
  /// polytope. O(log m), which for an edge with both ends here is an average over all such edges.
  [[nodiscard]] Vertex first_met(DirectedEdge edge) const;

 private:
  class Peeler;
  using Ring = std::vector<Vertex>;  // A vertex's neighbours, counter-clockwise.

  struct Node {
    Ring in_whole;
    Ring when_taken;
  };

  /// A vertex, and the two neighbours on its outline as seen from the start of the edge.
  struct Tangent {
    Vertex vertex;
    std::array<Vertex, 2> outline;
  };

  [[nodiscard]] Vertex first_neighbour_met(DirectedEdge edge, const Ring& ring) const;
  [[nodiscard]] Tangent tangent_at(Vertex vertex, Vertex eye,
                                   std::span<const Vertex> neighbours) const;

  const Perturbed& points_;
  std::unordered_map<Vertex, Node> nodes_;
  std::vector<Vertex> core_;  // The last four.

  // For each step inwards, by the half-edges of the faces that it made: the vertex that was over
  // them.
  std::vector<std::unordered_map<std::uint64_t, Vertex>> covers_;
};

}  // namespace hullkit::detail
