// The hull of a sample covers nearly all points. So a point is tested in turn against
//   1. a box and an ellipse within that hull, in vector registers, at the speed of memory;
//      or, if those let many through, against sectors that fill the hull;
//   2. the points that passed the third test lately, since a repeat of a vertex is in neither;
//   3. that hull itself, exactly.
// The few that remain are merged into the hull now and then, which tightens the tests.
#include "tuned/tuned_hull.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "finite.hpp"
#include "polygon.hpp"
#include "tuned/bucket_hull.hpp"
#include "tuned/indexed_polygon.hpp"
#include "tuned/inner_shapes.hpp"
#include "tuned/parallel.hpp"
#include "tuned/sectors.hpp"
#include "tuned/vector_kernels.hpp"

namespace hullkit::detail {
namespace {

using Points = std::span<const Point>;

constexpr std::size_t least_to_filter = 16;
constexpr std::size_t least_for_a_thread = 1 << 15;
constexpr std::size_t block_size = 1024;

/// Some of the points that have been dealt with.
class RecentPoints {
 public:
  /// Moves the `points` that are not among them to the front, and returns how many they are. All
  /// are
  /// among them from now on.
  std::size_t drop_seen(std::span<Point> points) {
    if (slots_.empty()) slots_.assign(std::size_t{1} << bits, {NAN, NAN});
    std::size_t kept = 0;
    for (const Point p : points) {
      const std::uint64_t mixed =
          std::bit_cast<std::uint64_t>(p.x) + std::rotl(std::bit_cast<std::uint64_t>(p.y), 29);
      Point& slot = slots_[(mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15U >> (64 - bits)];
      if (slot != p) points[kept++] = slot = p;
    }
    return kept;
  }

 private:
  static constexpr int bits = 13;
  std::vector<Point> slots_;
};

/// What one thread has learnt of its points.
struct Experience {
  std::size_t tested = 0;  ///< How many the first test has let through.
  RecentPoints recent{};
};

Hull hull_after_octagon(Points points, Watch& watch) {
  PointBuffer kept(points.size() + most_lanes);
  return bucket_hull({kept.data(), copy_outside_octagon(points, kept.data())}, 1, watch);
}

/// Takes points off the front of `points`, and adds those outside `hull` to `outside`, until enough
/// work has been done to pay for a new hull.
void collect_outside(const Hull& hull, Points& points, PointBuffer& outside, Experience& so_far,
                     Watch& watch) {
  const InnerShapes shapes = inner_shapes(hull.vertices());
  const IndexedPolygon polygon(HullAccess::polygon(hull));
  const std::size_t enough = hull.size() + 64;
  std::array<Point, block_size> uncovered;
  std::optional<Sectors> sectors;
  std::size_t tested = 0;
  while (!points.empty() && outside.size() < enough &&
         (tested < (sectors ? Sectors::count : 0) + 32 * enough || outside.empty())) {
    const Points block = points.first(std::min(block_size, points.size()));
    points = points.subspan(block.size());
    std::size_t count = sectors ? 0 : copy_uncovered(shapes, block, uncovered.data());
    const bool is_worth_it = so_far.tested > Sectors::count && tested > enough;
    if (count > block_size / 16 && is_worth_it && shapes.radius_squared > 0)
      sectors.emplace(hull.vertices(), shapes);
    if (sectors) count = copy_uncovered(shapes, *sectors, block, uncovered.data());
    if (count > block_size / 32 && is_worth_it)
      count = so_far.recent.drop_seen({uncovered.data(), count});
    for (const Point p : Points(uncovered.data(), count)) {
      if (!finite(p) || !polygon.covers(p)) outside.push_back(p);
    }
    so_far.tested += count;
    tested += count;
    watch.step(block.size());
  }
}

Hull grow(Hull hull, Points points, Watch& watch) {
  PointBuffer outside;
  Experience so_far;
  while (!points.empty()) {
    outside.clear();
    collect_outside(hull, points, outside, so_far, watch);
    if (outside.empty()) break;
    outside.insert(outside.end(), hull.begin(), hull.end());
    hull = bucket_hull(outside, 1, watch);
  }
  return hull;
}

/// One point from each of some equal stretches, at an irregular place so as not to beat with a
/// grid.
PointBuffer sample_of(Points points) {
  PointBuffer sample(std::min<std::size_t>(points.size() / 32, most_for_octagon));
  const std::size_t stretch = points.size() / sample.size();
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = points[i * stretch + (i * 2654435761U >> 8) % stretch];
  }
  return sample;
}

Hull hull_of_any(Points points, std::size_t threads, Watch& watch) {
  if (points.size() < least_to_filter) return bucket_hull(points, 1, watch);
  if (points.size() <= most_for_octagon) return hull_after_octagon(points, watch);

  threads = std::clamp<std::size_t>(points.size() / least_for_a_thread, 1, threads);
  const PointBuffer sample = sample_of(points);
  const Hull start = hull_after_octagon(sample, watch);
  if (start.size() > sample.size() / 2) return bucket_hull(points, threads, watch);

  std::vector<Hull> hulls(threads);
  in_parallel(threads, [&](std::size_t part) {
    Watch unwatched;
    hulls[part] = grow(start, share(points, part, threads), part == 0 ? watch : unwatched);
  });
  if (threads == 1) return std::move(hulls[0]);
  PointBuffer vertices;
  for (const Hull& hull : hulls) vertices.insert(vertices.end(), hull.begin(), hull.end());
  return bucket_hull(vertices, 1, watch);
}

}  // namespace

Hull tuned_hull(Points points, std::size_t threads, Watch& watch) {
  try {
    return hull_of_any(points, threads, watch);
  } catch (const std::invalid_argument&) {
    require_finite(points);  // No filter drops such a point, but only this knows its index.
    throw;
  }
}

}  // namespace hullkit::detail
