#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <hullkit/point.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/key_buffer.hpp"
#include "data/report.hpp"

namespace hullkit::ogr::detail {

/// Features on their way from a reader to the engine: for each, a packed key and its points.
///
/// A reader appends to `keys`, `points` and `heights`, and then calls `commit` or `skip`.
struct Batch {
  struct Feature {
    std::int64_t id;
    std::size_t key_end;
    std::size_t points_end;
  };
  struct Skipped {
    std::int64_t id;
    Event reason;
  };

  bool wants_heights = false;
  KeyBuffer keys{};
  std::vector<Point> points{};
  std::vector<double> heights{};  ///< One for each point, where they are wanted.
  std::vector<Feature> features{};
  std::vector<Skipped> skipped{};

  /// Small enough to stay in the cache, and large enough to pay for taking locks.
  [[nodiscard]] bool full() const {
    return points.size() + skipped.size() >= 8192 || keys.size() >= (1U << 20);
  }

  [[nodiscard]] std::string_view key(std::size_t i) const {
    return {keys.data() + before(i).key_end, keys.data() + features[i].key_end};
  }
  [[nodiscard]] std::span<Point> points_of(std::size_t i) {
    return {points.data() + before(i).points_end, points.data() + features[i].points_end};
  }
  [[nodiscard]] std::span<double> heights_of(std::size_t i) {
    if (!wants_heights) return {};
    return {heights.data() + before(i).points_end, heights.data() + features[i].points_end};
  }

  void add_point(double x, double y) {
    Point& point = points.emplace_back();
    point.x = x;
    point.y = y;
  }

  /// Drops the point that closes the ring from `start` on, lest it count twice in a mean.
  void open_ring(std::size_t start) {
    if (points.size() < start + 2 || points.back() != points[start]) return;
    if (wants_heights && heights.size() == points.size()) {
      if (heights.back() != heights[start]) return;
      heights.pop_back();
    }
    points.pop_back();
  }

  /// Ends a feature, and skips it if its points are of no use.
  void commit(std::int64_t id) {
    const std::size_t start = before(features.size()).points_end;
    if (points.size() == start) return skip(id, Event::empty_geometry);
    if (wants_heights && heights.size() != points.size()) return skip(id, Event::no_height);
    bool finite = true;
    for (std::size_t i = start; i < points.size(); ++i) {
      finite &= std::isfinite(points[i].x) && std::isfinite(points[i].y) &&
                (!wants_heights || std::isfinite(heights[i]));
    }
    if (!finite) return skip(id, Event::not_finite);
    // Member by member: a whole struct is built on the stack, and copying it from there stalls.
    Feature& feature = features.emplace_back();
    feature.id = id;
    feature.key_end = keys.size();
    feature.points_end = points.size();
  }

  /// Takes back what was appended since the last feature.
  void undo() {
    const Feature last = before(features.size());
    keys.truncate(last.key_end);
    points.resize(last.points_end);
    heights.resize(wants_heights ? last.points_end : 0);
  }

  void skip(std::int64_t id, Event reason) {
    undo();
    skipped.push_back({id, reason});
  }

  void clear() {
    features.clear();
    skipped.clear();
    undo();
  }

 private:
  [[nodiscard]] Feature before(std::size_t i) const { return i == 0 ? Feature{} : features[i - 1]; }
};

}  // namespace hullkit::ogr::detail
