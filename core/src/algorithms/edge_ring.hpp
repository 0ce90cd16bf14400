#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "algorithms/algorithms.hpp"

namespace hullkit::detail {

/// The hull of the points so far as a ring of edges, for the incremental algorithms. They differ
/// only in the order of the points and in how they find an edge that the next one sees.
///
/// Edges are numbered as they are made, and those that are replaced stay as a history.
class EdgeRing {
 public:
  static constexpr std::size_t none = SIZE_MAX;

  /// Takes points off the front of `points` until they make a triangle, whose edges are 0, 1 and 2.
  /// If they never do, none are left and the ring is a point or a segment.
  explicit EdgeRing(Points& points);

  [[nodiscard]] bool sees(Point p, std::size_t edge) const { return side_of(edge, p) < 0; }
  [[nodiscard]] std::size_t next(std::size_t edge) const { return edges_[edge].next; }

  /// The two edges that meet at the point last inserted.
  [[nodiscard]] std::array<std::size_t, 2> newest() const {
    return {edges_.size() - 2, edges_.size() - 1};
  }

  /// The first of the two consecutive edges that replaced `edge`, or `none` if it still stands.
  [[nodiscard]] std::size_t replacement(std::size_t edge) const { return edges_[edge].replacement; }

  /// Replaces the chain round `visible` that `p` sees, or is in line with, by two edges to `p`.
  void insert(Point p, std::size_t visible);

  [[nodiscard]] Hull hull() const;

 private:
  struct Edge {
    Point from;
    Point to;
    std::size_t previous;
    std::size_t next;
    std::size_t replacement = none;
  };

  [[nodiscard]] int side_of(std::size_t edge, Point p) const {
    return turn(edges_[edge].from, edges_[edge].to, p);
  }

  std::vector<Edge> edges_;
};

/// The hull of the leading points of `points` up to the first that is out of line, in
/// counter-clockwise order with that point last. They are taken off `points`.
std::vector<Point> first_triangle(Points& points);

}  // namespace hullkit::detail
