// Melkman 1987: a simple path can leave its hull only across the two edges at the last vertex that
// it added, so a deque with that vertex at both ends is all that is needed. O(n).

#include <deque>

#include "algorithms/algorithms.hpp"
#include "algorithms/edge_ring.hpp"

namespace hullkit::detail {

Hull melkman(Points path) {
  const std::vector<Point> start = first_triangle(path);
  if (start.size() < 3) return HullAccess::from_ring(start);

  std::deque<Point> ring = {start[2], start[0], start[1], start[2]};
  const auto front_side = [&](Point p) { return turn(ring[0], ring[1], p); };
  const auto back_side = [&](Point p) { return turn(ring[ring.size() - 2], ring.back(), p); };
  for (const Point p : path) {
    if (front_side(p) >= 0 && back_side(p) >= 0) continue;
    while (ring.size() > 2 && front_side(p) <= 0) ring.pop_front();
    while (ring.size() > 2 && back_side(p) <= 0) ring.pop_back();
    ring.push_front(p);
    ring.push_back(p);
  }
  return HullAccess::from_ring(std::vector<Point>(ring.begin() + 1, ring.end()));
}

}  // namespace hullkit::detail
