#include "polygon.hpp"

#include <algorithm>
#include <utility>

#include "finite.hpp"

namespace hullkit::detail {
namespace {

/// The edges below and above `p`; for a point beyond the left or right end, the two at that end.
std::pair<std::size_t, std::size_t> edges_across(Polygon polygon, Point p) {
  const auto v = polygon.vertices;
  return {
      first_false(1, polygon.largest, [&](std::size_t i) { return less(v[i], p); }) - 1,
      first_false(polygon.largest + 1, v.size(), [&](std::size_t i) { return less(p, v[i]); }) - 1};
}

}  // namespace

Hull HullAccess::adopt(PointBuffer vertices) {
  if (vertices.empty()) return {};
  const std::size_t largest = first_false(
      0, vertices.size() - 1, [&](std::size_t i) { return less(vertices[i], vertices[i + 1]); });
  return adopt(std::move(vertices), largest);
}

Hull HullAccess::adopt(PointBuffer vertices, std::size_t largest) {
  Hull hull;
  hull.largest_ = largest;
  if (vertices.capacity() > 2 * vertices.size() + 32) vertices.shrink_to_fit();
  hull.vertices_ = std::move(vertices);
  return hull;
}

Hull HullAccess::from_ring(std::span<const Point> ring) {
  PointBuffer vertices(ring.size());
  std::ranges::rotate_copy(ring, std::ranges::min_element(ring, less), vertices.begin());
  for (Point& p : vertices) p = unsigned_zeros(p);
  return adopt(std::move(vertices));
}

Location locate(Polygon polygon, Point p) {
  if (polygon.size() == 0 || less(p, polygon[0]) || less(polygon[polygon.largest], p)) {
    return Location::outside;
  }
  if (polygon.size() == 1) return Location::boundary;
  const auto [below, above] = edges_across(polygon, p);
  const int least = std::min(polygon.side_of(below, p), polygon.side_of(above, p));
  if (least == 0) return Location::boundary;
  return least > 0 ? Location::inside : Location::outside;
}

Tangents tangents_from_outside(Polygon polygon, Point p) {
  const std::size_t size = polygon.size();
  if (size == 1) return {polygon[0], polygon[0]};
  if (size == 2 && polygon.side_of(0, p) == 0) {
    const Point farther = less(p, polygon[0]) ? polygon[1] : polygon[0];
    return {farther, farther};
  }

  // The edges that face p are one run. Find an edge in it and one out of it, and bisect between.
  const auto faces = [&](std::size_t edge) { return polygon.side_of(edge, p) <= 0; };
  const auto [below, above] = edges_across(polygon, p);
  const std::size_t facing = faces(below) ? below : above;
  // The leftmost and the rightmost corner cannot both face p with both their edges.
  std::size_t hidden = 0;
  for (const std::size_t edge : {polygon.largest - 1, polygon.largest, size - 1}) {
    if (faces(hidden)) hidden = edge;
  }
  if (hidden < facing) hidden += size;
  return {polygon[first_false(hidden, facing + size, [&](std::size_t i) { return !faces(i); })],
          polygon[first_false(facing, hidden, faces)]};
}

Point next_vertex(Polygon polygon, Point p) {
  if (p == polygon[0]) return polygon[1];
  const auto [below, above] = edges_across(polygon, p);
  return polygon[(polygon[below + 1] == p ? below : above) + 2];
}

Hull hull_of_sorted(std::span<const Point> sorted) {
  if (sorted.empty()) return {};
  if (sorted.front() == sorted.back()) return HullAccess::from_ring(sorted.first(1));

  PointBuffer ring(2 * sorted.size());
  Point* end = ring.data();
  for (const Point p : sorted) end = extend_chain(ring.data(), end, unsigned_zeros(p));
  const Point* const upper = end - 1;
  for (std::size_t i = sorted.size() - 1; i-- > 0;) {
    end = extend_chain(upper, end, unsigned_zeros(sorted[i]));
  }
  ring.resize(static_cast<std::size_t>(end - ring.data()) - 1);
  const auto largest = static_cast<std::size_t>(upper - ring.data());
  return HullAccess::adopt(std::move(ring), largest);
}

}  // namespace hullkit::detail
