#include "tuned/staircase.hpp"

#include <algorithm>
#include <cstdint>

#include "finite.hpp"

namespace hullkit::detail {
namespace {

double height_at(Point a, Point b, double x) {
  return a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x));
}

}  // namespace

Staircase::Staircase(const Hull& hull, const IndexedPolygon& polygon)
    : columns_(hull.begin()->x, hull.vertices()[HullAccess::polygon(hull).largest].x, steps) {
  const Polygon ring = HullAccess::polygon(hull);
  const double left = ring[0].x;
  const double width = ring[ring.largest].x - left;
  std::size_t below = 1;
  std::size_t above = ring.size();
  Box last = {{0, HUGE_VAL}, {0, -HUGE_VAL}};
  for (std::size_t border = 0; border <= steps; ++border) {
    // An upright segment within the hull: estimated, shortened a little, and then checked exactly.
    const double x = left + width * static_cast<double>(border) / steps;
    while (below < ring.largest && ring[below].x < x) ++below;
    while (above > ring.largest + 1 && ring[above - 1].x <= x) --above;
    const double low = height_at(ring[below - 1], ring[below], x);
    const double high = height_at(ring[above], ring[above - 1], x);
    const double margin = (high - low) * 0x1p-16;
    Box segment = {{x, low + margin}, {x, high - margin}};
    if (!(finite(segment.low) && finite(segment.high) && polygon.covers(segment.low) &&
          polygon.covers(segment.high))) {
      segment = {{x, HUGE_VAL}, {x, -HUGE_VAL}};
    }
    if (border > 0) {
      boxes_[border - 1] = {{last.low.x, std::max(last.low.y, segment.low.y)},
                            {x, std::min(last.high.y, segment.high.y)}};
    }
    last = segment;
  }
}

std::size_t Staircase::drop_covered(std::span<Point> points) const {
  std::array<std::uint8_t, most_at_once> stays;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point p = points[i];
    const Box& box = boxes_[columns_(p.x)];
    stays[i] = static_cast<std::uint8_t>(1 - (int{p.x >= box.low.x} & int{p.x <= box.high.x} &
                                              int{p.y >= box.low.y} & int{p.y <= box.high.y}));
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[kept] = points[i];
    kept += stays[i];
  }
  return kept;
}

}  // namespace hullkit::detail
