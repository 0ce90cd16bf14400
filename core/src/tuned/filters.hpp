#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "polygon.hpp"
#include "tuned/blocks.hpp"
#include "tuned/edge_table.hpp"
#include "tuned/inner_polygon.hpp"
#include "tuned/recent_points.hpp"
#include "tuned/sectors.hpp"
#include "tuned/strips.hpp"

namespace hullkit::detail {

/// The quick tests against a growing hull. The points of a block meet in turn
///   1. a box and an ellipse within the hull, at the speed of memory;
///   2. a polygon of a few edges, which holds most of a sample;
///   3. sectors that fill the hull;
///   4. strips, which reach its very outline;
///   5. the points that have come before;
///   6. a polygon of more edges, for crowds in many corners;
///   7. the edges below and above them, in twice the precision.
/// A test is prepared once doing without it has cost as much as preparing it does. One that lets
/// too many points through rests for a while.
class Filters {
 public:
  /// `sample` is drawn from all the points to come.
  explicit Filters(std::span<const Point> sample);

  /// The hull is not empty, holds any earlier one, and must outlive its use.
  void set_hull(Polygon polygon);

  /// The points of a block that the hull may need. They last until the next call.
  std::span<const Point> uncovered(std::span<const Point> block);

  /// What preparing for this hull has cost, in tests of single points.
  [[nodiscard]] std::size_t cost() const { return cost_; }

 private:
  using Points = std::span<const Point>;

  // Each gives the points that it lets through.
  Points by_shapes(Points points);
  Points by_polygon(Points points, std::optional<InnerPolygon>& inner, std::size_t most_edges);
  Points by_few_edges(Points points) { return by_polygon(points, few_edges_, 10); }
  Points by_many_edges(Points points) { return by_polygon(points, many_edges_, 64); }
  Points by_sectors(Points points);
  Points by_strips(Points points);
  Points by_repeats(Points points);
  Points by_edges(Points points);

  struct Test {
    Points (Filters::*run)(Points);
    std::size_t price;         // Of preparing it, if it needs that.
    double most_passed = 0.5;  // The share above which it costs more than it spares.
    std::size_t missed = 0;    // Points that have come to it for this hull, up to its price.
    int blocks_to_rest = 0;
    int last_rest = 0;
  };

  bool has_paid(Test& test, std::size_t points);

  std::array<Test, 7> tests_ = {{{&Filters::by_shapes, 0, 0.25},
                                 {&Filters::by_few_edges, 2000, 0.25},
                                 {&Filters::by_sectors, 1000},
                                 {&Filters::by_strips, 6000},
                                 {&Filters::by_repeats, 4000},
                                 {&Filters::by_many_edges, 4000},
                                 {&Filters::by_edges, 500}}};
  std::size_t cost_ = 0;
  std::vector<Point> sample_;
  Polygon polygon_;
  InnerShapes shapes_;
  std::optional<InnerPolygon> few_edges_;
  std::optional<InnerPolygon> many_edges_;
  std::optional<Sectors> sectors_;
  std::optional<Strips> strips_;
  std::optional<RecentPoints> recent_;
  std::optional<EdgeTable> edges_;
  std::array<Point, Blocks::size> kept_;
};

}  // namespace hullkit::detail
