#include "tuned/inner_shapes.hpp"

#include <algorithm>
#include <cmath>

namespace hullkit::detail {
namespace {

/// Centres and scales the ellipse like the polygon's own, from the first and second moments of its
/// area. Rounding here can make the fit poor, but never wrong.
void shape_ellipse(std::span<const Point> vertices, InnerShapes& shapes) {
  const Point origin = vertices[0];
  // The moments of a thin slanting hull would cancel, so most of its slant is taken out first.
  const Point far =
      std::ranges::max(vertices, {}, [&](Point p) { return std::abs(p.x - origin.x); });
  const double slant = (far.y - origin.y) / (far.x - origin.x);
  const auto level = [&](Point p) {
    return Point{p.x - origin.x, p.y - origin.y - slant * (p.x - origin.x)};
  };
  double area = 0;
  Point first = {0, 0};
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (std::size_t i = 1; i + 1 < vertices.size(); ++i) {
    const Point p = level(vertices[i]);
    const Point q = level(vertices[i + 1]);
    const double weight = p.x * q.y - p.y * q.x;
    area += weight;
    first.x += weight * (p.x + q.x);
    first.y += weight * (p.y + q.y);
    xx += weight * (p.x * p.x + p.x * q.x + q.x * q.x);
    yy += weight * (p.y * p.y + p.y * q.y + q.y * q.y);
    xy += weight * (p.x * p.y + q.x * q.y + (p.x * q.y + q.x * p.y) / 2);
  }
  const Point mean = {first.x / (3 * area), first.y / (3 * area)};
  xx = xx / (6 * area) - mean.x * mean.x;
  xy = xy / (6 * area) - mean.x * mean.y;
  yy = yy / (6 * area) - mean.y * mean.y;
  shapes.centre = {origin.x + mean.x, origin.y + mean.y + slant * mean.x};
  shapes.shear = slant + xy / xx;
  shapes.x_scale = 1 / std::sqrt(xx);
  shapes.y_scale = 1 / std::sqrt(yy - xy * xy / xx);
}

/// A squared radius below which `surely_covers` is right, or -1.
///
/// If the origin is at least r to the left of every rounded edge, the rounded vertices' hull holds
/// the disk of radius r. The margin covers the rounding of the vertices and of any point that
/// passes, and the roundings below.
double safe_radius_squared(std::span<const Point> vertices, const InnerShapes& shapes) {
  const auto moderate = [](double scale) { return scale > 0x1p-300 && scale < 0x1p300; };
  if (!(moderate(shapes.x_scale) && moderate(shapes.y_scale) && frame_margin(shapes) <= 0x1p-5)) {
    return -1;
  }
  double least = HUGE_VAL;
  Point p = in_ellipse_frame(shapes, vertices.back());
  for (const Point vertex : vertices) {
    const Point q = in_ellipse_frame(shapes, vertex);
    if (!(q.x * q.x + q.y * q.y <= 64)) return -1;
    const Point edge = {q.x - p.x, q.y - p.y};
    const double length_squared = edge.x * edge.x + edge.y * edge.y;
    // The way along a very short edge is noise, so go on from p to the next vertex instead. The
    // last edge, if skipped, leaves a gap that is far smaller than the margin.
    if (length_squared < 0x1p-52) continue;
    const double cross = p.x * edge.y - p.y * edge.x;
    if (cross <= 0) return -1;
    least = std::min(least, cross * cross / length_squared);
    p = q;
  }
  const double radius = std::sqrt(least) - frame_margin(shapes);
  return radius > 0x1p-4 && radius < 8 ? radius * radius : -1;
}

/// It fits best where `y_weight` is the width of the points over their height.
InnerShapes inner_box(std::span<const Point> points, double y_weight) {
  struct Best {
    double score;
    Point point;
    void offer(double value, Point p) {
      if (value > score) *this = {value, p};
    }
  };
  const Best start = {-HUGE_VAL, points[0]};
  Best ne = start;
  Best nw = start;
  Best se = start;
  Best sw = start;
  for (const Point p : points) {
    const double y = p.y * y_weight;
    ne.offer(p.x + y, p);
    nw.offer(y - p.x, p);
    se.offer(p.x - y, p);
    sw.offer(-p.x - y, p);
  }
  // Whichever four points these are, a point of the box has one in each of its quadrants.
  InnerShapes shapes;
  shapes.low = {std::max(nw.point.x, sw.point.x), std::max(sw.point.y, se.point.y)};
  shapes.high = {std::min(ne.point.x, se.point.x), std::min(nw.point.y, ne.point.y)};
  return shapes;
}

}  // namespace

InnerShapes inner_shapes(std::span<const Point> vertices) {
  const auto [left, right] = std::ranges::minmax(vertices, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(vertices, {}, &Point::y);
  InnerShapes shapes = inner_box(vertices, (right.x - left.x) / (top.y - bottom.y));
  if (left.x == right.x || bottom.y == top.y) {  // A segment along an axis is its own box.
    shapes.low = {left.x, bottom.y};
    shapes.high = {right.x, top.y};
  }
  if (vertices.size() >= 3) {
    shape_ellipse(vertices, shapes);
    shapes.radius_squared = safe_radius_squared(vertices, shapes);
  }
  return shapes;
}

}  // namespace hullkit::detail
