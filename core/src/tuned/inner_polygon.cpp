#include "tuned/inner_polygon.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tuned/chains.hpp"

namespace hullkit::detail {
namespace {

/// The line between the ends of a stretch of a chain, which lies under it. For the upper side every
/// y is negated.
struct InnerEdge {
  std::size_t side;
  std::span<const Point> stretch;
  InnerPolygon::Line line;
  std::vector<Point> missed;  // Of the sample: those that it cuts off.

  [[nodiscard]] std::size_t gain() const { return stretch.size() > 2 ? missed.size() : 0; }
};

class InnerEdgeMaker {
 public:
  explicit InnerEdgeMaker(Polygon polygon)
      : origins_{{polygon[0], {polygon[0].x, -polygon[0].y}}},
        width_(polygon[polygon.largest].x - polygon[0].x) {
    const auto [bottom, top] = std::ranges::minmax(polygon.vertices, {}, &Point::y);
    height_ = top.y - bottom.y;
  }

  /// With u = 2^-53, the roundings here and in the test move the line by less than 11 u |slope|
  /// width + 4 u height between them. It is raised by more, or to infinity if that is immoderate.
  [[nodiscard]] InnerEdge make(std::size_t side, std::span<const Point> stretch,
                               std::span<const Point> sample) const {
    const Point a = stretch.front();
    const Point b = stretch.back();
    const double slope = (b.y - a.y) / (b.x - a.x);
    const double size = (std::abs(slope) + 0x1p-900) * width_ + height_;
    InnerEdge edge = {side, stretch, {0, HUGE_VAL}, {}};
    if (!(size < 0x1p900)) return edge;
    const Point origin = origins_[side];
    edge.line = {
        slope, ((a.y - origin.y) - slope * (a.x - origin.x)) + (0x1p-49 * size + underflow_error)};
    std::ranges::copy_if(sample, std::back_inserter(edge.missed), [&](Point p) {
      return p.x >= a.x && p.x <= b.x && depth_under(edge, p) > 0;
    });
    return edge;
  }

  [[nodiscard]] double depth_under(const InnerEdge& edge, Point p) const {
    const Point origin = origins_[edge.side];
    return edge.line.slope * (p.x - origin.x) + edge.line.height - (p.y - origin.y);
  }

 private:
  std::array<Point, 2> origins_;
  double width_;
  double height_;
};

std::vector<Point> mirrored(std::span<const Point> points) {
  std::vector<Point> result(points.begin(), points.end());
  for (Point& p : result) p.y = -p.y;
  return result;
}

}  // namespace

InnerPolygon::InnerPolygon(Polygon polygon, std::span<const Point> sample, std::size_t most_edges)
    : origin(polygon[0]), right(polygon[polygon.largest].x) {
  const std::vector<Point> lower = chain_of(polygon, false);
  const std::vector<Point> upper = mirrored(chain_of(polygon, true));
  const InnerEdgeMaker maker(polygon);
  std::vector<InnerEdge> edges = {maker.make(0, lower, sample),
                                  maker.make(1, upper, mirrored(sample))};

  // As in quickhull, but always at the edge that cuts off most, and only while that is enough to
  // pay for testing one more edge.
  while (edges.size() < most_edges) {
    InnerEdge& worst = *std::ranges::max_element(edges, {}, &InnerEdge::gain);
    if (worst.gain() <= sample.size() / 256) break;
    const InnerEdge whole = std::move(worst);
    const auto deepest =
        std::max_element(whole.stretch.begin() + 1, whole.stretch.end() - 1, [&](Point a, Point b) {
          return maker.depth_under(whole, a) < maker.depth_under(whole, b);
        });
    worst = maker.make(whole.side, {whole.stretch.begin(), deepest + 1}, whole.missed);
    edges.push_back(maker.make(whole.side, {deepest, whole.stretch.end()}, whole.missed));
  }
  for (const InnerEdge& edge : edges) {
    sides[edge.side].push_back(edge.line);
    // Such a polygon covers nothing, even if dx overflows.
    if (edge.line.height == HUGE_VAL) right = -HUGE_VAL;
  }
}

}  // namespace hullkit::detail
