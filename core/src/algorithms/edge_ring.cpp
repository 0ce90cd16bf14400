#include "algorithms/edge_ring.hpp"

namespace hullkit::detail {

std::vector<Point> first_triangle(Points& points) {
  Point low = points.front();
  Point high = low;
  while (!points.empty()) {
    const Point p = points.front();
    points = points.subspan(1);
    const int side = turn(low, high, p);
    if (side > 0) return {low, high, p};
    if (side < 0) return {high, low, p};
    low = std::min(low, p, less);
    high = std::max(high, p, less);
  }
  if (low == high) return {low};
  return {low, high};
}

EdgeRing::EdgeRing(Points& points) {
  const std::vector<Point> corners = first_triangle(points);
  const std::size_t count = corners.size();
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t next = (i + 1) % count;
    edges_.push_back({corners[i], corners[next], (i + count - 1) % count, next});
  }
}

void EdgeRing::insert(Point p, std::size_t visible) {
  std::size_t before = visible;
  while (side_of(before, p) <= 0) before = edges_[before].previous;
  std::size_t after = visible;
  while (side_of(after, p) <= 0) after = next(after);

  const std::size_t in = edges_.size();
  const std::size_t out = in + 1;
  for (std::size_t edge = next(before); edge != after; edge = next(edge)) {
    edges_[edge].replacement = in;
  }
  edges_.push_back({edges_[before].to, p, before, out});
  edges_.push_back({p, edges_[after].from, in, after});
  edges_[before].next = in;
  edges_[after].previous = out;
}

Hull EdgeRing::hull() const {
  std::vector<Point> ring;
  const std::size_t start = edges_.size() - 1;
  std::size_t edge = start;
  do {
    ring.push_back(edges_[edge].from);
    edge = next(edge);
  } while (edge != start);
  return HullAccess::from_ring(ring);
}

}  // namespace hullkit::detail
