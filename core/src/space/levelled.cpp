#include "space/levelled.hpp"

#include <algorithm>
#include <cmath>

#include "exact/split.hpp"

namespace hullkit::detail {
namespace {

/// Renames the axes in a cycle, which changes no side.
Point3 cycled(Point3 p, int times) {
  return times == 0 ? p : cycled({p.y, p.z, p.x}, times - 1);
}

}  // namespace

Levelled::Levelled(std::span<const Point3> points) : points_(points) {
  Point3 normal = Plane(points[0], points[1], points[2]).normal;
  int cycles = 0;
  for (; cycles < 2 && std::abs(normal.z) < std::max(std::abs(normal.x), std::abs(normal.y));
       ++cycles)
    normal = cycled(normal, 1);
  const Point slope = {normal.x / normal.z, normal.y / normal.z};
  const Point3 origin = cycled(points[0], cycles);
  const double base = origin.z + slope.x * origin.x + slope.y * origin.y;
  const auto size_of = [](Point3 p) { return std::abs(p.x) + std::abs(p.y) + std::abs(p.z); };
  const double size = size_of(std::ranges::max(points, {}, size_of));
  if (!(size > 0x1p-100 && size < 0x1p100)) return;

  std::vector<Point3> sheared;
  double highest = 0;
  for (const Point3 given : points) {
    const Point3 p = cycled(given, cycles);
    const Split across = exact_product(slope.x, p.x);
    const Split along = exact_product(slope.y, p.y);
    const Split both = exact_sum(across.head, along.head);
    const Split own = exact_sum(p.z, -base);
    const Split height = exact_sum(both.head, own.head);
    sheared.push_back(
        {p.x, p.y, height.head + (across.tail + along.tail + both.tail + own.tail + height.tail)});
    highest = std::max(highest, std::abs(sheared.back().z));
    if (!(std::abs(sheared.back().z) < 0x1p-30 * size)) return;
  }
  sheared_ = std::move(sheared);
  // One rounding of the height, and four of a sum of tails that are each under 2^-51 of the size.
  height_error_ = 0x1p-52 * highest + 0x1p-98 * size;
}

Levelled::Face Levelled::face(std::size_t a, std::size_t b, std::size_t c) const {
  Face face = {Plane(level(a), level(b), level(c))};
  if (height_error_ == 0) return face;
  // Each difference of heights is out by at most twice their error, and is multiplied by a minor of
  // the x and y. The bound allows twice that.
  const Point u = {std::abs(level(b).x - level(a).x), std::abs(level(b).y - level(a).y)};
  const Point v = {std::abs(level(c).x - level(a).x), std::abs(level(c).y - level(a).y)};
  face.plane.error.x += 4 * height_error_ * (u.y + v.y);
  face.plane.error.y += 4 * height_error_ * (u.x + v.x);
  face.slack = 4 * height_error_ * (u.x * v.y + u.y * v.x);
  return face;
}

}  // namespace hullkit::detail
