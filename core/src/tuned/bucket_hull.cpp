#include "tuned/bucket_hull.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "finite.hpp"
#include "polygon.hpp"
#include "tuned/columns.hpp"
#include "tuned/parallel.hpp"

namespace hullkit::detail {
namespace {

using Points = std::span<const Point>;

constexpr std::size_t few = 64;            // So few points are handled on the stack.
constexpr std::size_t bucket_size = 1024;  // A bucket and its copy fit the first-level cache.
constexpr std::size_t most_columns = 1024;

void insertion_sort(std::span<Point> points) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point p = points[i];
    if (!less(p, points[i - 1])) continue;
    std::size_t j = i;
    for (; j > 0 && less(p, points[j - 1]); --j) points[j] = points[j - 1];
    points[j] = p;
  }
}

/// Sorts by counting into columns of x, with insertion to put each column in order.
class ColumnSorter {
 public:
  /// The result lasts until the next call.
  Points sort(Points points) {
    sorted_.resize(points.size());
    if (points.size() <= 8) {
      std::ranges::copy(points, sorted_.begin());
    } else {
      distribute(points);
    }
    insertion_sort(sorted_);
    return sorted_;
  }

 private:
  void distribute(Points points) {
    double low = points[0].x;
    double high = low;
    for (const Point p : points) {
      low = std::min(low, p.x);
      high = std::max(high, p.x);
    }
    const std::size_t count = std::min<std::size_t>(2 * points.size(), 1 << 24);
    const Columns columns(low, high, count);
    places_.assign(count, 0);
    crowded_.clear();
    for (const Point p : points) {
      if (++places_[columns(p.x)] == 24) crowded_.push_back(columns(p.x));
    }
    std::exclusive_scan(places_.begin(), places_.end(), places_.begin(), std::size_t{0});
    for (const Point p : points) sorted_[places_[columns(p.x)]++] = p;
    for (const std::size_t column : crowded_) {
      std::sort(sorted_.data() + (column == 0 ? 0 : places_[column - 1]),
                sorted_.data() + places_[column], less);
    }
  }

  PointBuffer sorted_;
  std::vector<std::size_t> places_;
  std::vector<std::size_t> crowded_;
};

/// The least and the greatest of some points.
struct Ends {
  Point left;
  Point right;
};

Ends ends_of(Points points) {
  Ends ends = {points[0], points[0]};
  bool all_finite = true;
  for (const Point p : points) {
    // The product is 0 unless a coordinate is NaN or infinite. The test below is seldom passed.
    all_finite &= p.x * 0 * p.y == 0;
    if (p.x <= ends.left.x || p.x >= ends.right.x) {
      ends = {std::min(ends.left, p, less), std::max(ends.right, p, less)};
    }
  }
  if (!all_finite) throw std::invalid_argument("a coordinate is NaN or infinite");
  return {unsigned_zeros(ends.left), unsigned_zeros(ends.right)};
}

/// Scans `sorted` into the chain, backwards for the upper side.
Point* scan(const Point* begin, Point* end, Points sorted, bool backwards) {
  if (backwards) {
    for (std::size_t i = sorted.size(); i-- > 0;) end = extend_chain(begin, end, sorted[i]);
  } else {
    for (const Point p : sorted) end = extend_chain(begin, end, p);
  }
  return end;
}

Hull hull_of_few(Points points, Ends ends) {
  std::array<Point, few + 1> below;
  std::array<Point, few + 1> above;
  std::size_t below_count = 0;
  std::size_t above_count = 0;
  for (const Point p : points) {
    if (p == ends.left || p == ends.right) continue;
    const int side = turn(ends.left, ends.right, p);
    below[below_count] = above[above_count] = unsigned_zeros(p);
    below_count += side < 0 ? 1 : 0;
    above_count += side > 0 ? 1 : 0;
  }
  insertion_sort({below.data(), below_count});
  insertion_sort({above.data(), above_count});

  PointBuffer ring(below_count + above_count + 3);
  ring[0] = ends.left;
  Point* end = scan(ring.data(), ring.data() + 1, {below.data(), below_count}, false);
  end = extend_chain(ring.data(), end, ends.right);
  const Point* const upper = end - 1;
  end = scan(upper, end, {above.data(), above_count}, true);
  end = extend_chain(upper, end, ends.left);
  ring.resize(static_cast<std::size_t>(end - ring.data()) - 1);
  return HullAccess::adopt(std::move(ring));
}

/// Points in buckets that follow one another round the hull: the left end, the columns below the
/// line between the ends, the right end, and the columns above it from right to left.
struct Buckets {
  PointBuffer points;
  std::vector<std::size_t> starts;  // One more than there are buckets.
  std::size_t first_upper = 0;
};

Buckets fill_buckets(Points points, Ends ends, std::size_t threads) {
  const std::size_t column_count = std::min(points.size() / (2 * bucket_size) + 1, most_columns);
  const Columns columns(ends.left.x, ends.right.x, column_count);
  const std::size_t right_end = column_count + 1;
  const std::size_t on_line = 2 * right_end;  // A last bucket, which is thrown away.

  std::vector<std::uint16_t, UnfilledAllocator<std::uint16_t>> keys(points.size());
  std::vector<std::vector<std::size_t>> places(threads, std::vector<std::size_t>(on_line + 1));
  in_parallel(threads, [&](std::size_t part) {
    std::uint16_t* key = share(std::span(keys), part, threads).data();
    std::size_t* const counts = places[part].data();
    for (const Point p : share(points, part, threads)) {
      const int side = turn(ends.left, ends.right, p);
      const std::size_t lower = 1 + columns(p.x);
      // Arithmetic picks the side, since a branch would be a coin toss.
      const std::size_t bucket = lower + static_cast<std::size_t>(side > 0) * (on_line - 2 * lower);
      *key = static_cast<std::uint16_t>(side == 0 ? on_line : bucket);
      ++counts[*key++];
    }
  });

  Buckets buckets{PointBuffer(points.size() + 3), {}, right_end + 1};
  std::size_t total = 0;
  for (std::size_t bucket = 0; bucket <= on_line; ++bucket) {
    buckets.starts.push_back(total);
    if (bucket == 0) buckets.points[total++] = ends.left;
    if (bucket == right_end) buckets.points[total++] = ends.right;
    for (auto& counts : places) total += std::exchange(counts[bucket], total);
  }
  in_parallel(threads, [&](std::size_t part) {
    const std::uint16_t* key = share(std::span(keys), part, threads).data();
    std::size_t* const place = places[part].data();
    Point* const out = buckets.points.data();
    for (const Point p : share(points, part, threads)) out[place[*key++]++] = unsigned_zeros(p);
  });
  return buckets;
}

/// Appends `chain`, which lies later in the same array, to the chain from `begin` to `end`.
Point* join(const Point* begin, Point* end, Points chain) {
  for (std::size_t i = 0; i < chain.size(); ++i) {
    const Point* const before = end;
    end = extend_chain(begin, end, chain[i]);
    if (i > 0 && end == before + 1) {  // Two in a row stayed, so all the rest will.
      const Points rest = chain.subspan(i + 1);
      return end == rest.data() ? end + rest.size() : std::ranges::copy(rest, end).out;
    }
  }
  return end;
}

Hull hull_of_many(Points points, Ends ends, std::size_t threads, Watch& watch) {
  Buckets buckets = fill_buckets(points, ends, threads);
  const std::vector<std::size_t>& starts = buckets.starts;
  if (starts.back() == 2) return HullAccess::from_ring(Points(buckets.points).first(2));

  // Each thread turns a run of buckets into a chain, in place.
  Point* const all = buckets.points.data();
  std::vector<Points> chains(threads);
  in_parallel(threads, [&](std::size_t part) {
    const auto first_bucket = [&](std::size_t of) {
      const auto found = std::ranges::lower_bound(starts, starts.back() * of / threads);
      return static_cast<std::size_t>(found - starts.begin());
    };
    const std::size_t last = first_bucket(part + 1);
    Point* const begin = all + starts[first_bucket(part)];
    Point* end = begin;
    ColumnSorter sorter;
    for (std::size_t bucket = first_bucket(part); bucket < last; ++bucket) {
      const Points sorted = sorter.sort({all + starts[bucket], all + starts[bucket + 1]});
      end = scan(begin, end, sorted, bucket >= buckets.first_upper);
      if (part == 0) watch.step(sorted.size());
    }
    chains[part] = {begin, end};
  });

  Point* end = all;
  for (const Points chain : chains) end = join(all, end, chain);
  end = extend_chain(all, end, ends.left);
  buckets.points.resize(static_cast<std::size_t>(end - all) - 1);
  return HullAccess::adopt(std::move(buckets.points));
}

}  // namespace

Hull bucket_hull(Points points, std::size_t threads, Watch& watch) {
  if (points.empty()) return {};
  Ends ends{};
  if (threads == 1) {
    ends = ends_of(points);
  } else {
    std::vector<Point> found(2 * threads);
    in_parallel(threads, [&](std::size_t part) {
      const Ends own = ends_of(share(points, part, threads));
      found[2 * part] = own.left;
      found[2 * part + 1] = own.right;
    });
    ends = ends_of(found);
  }
  if (ends.left == ends.right) return HullAccess::from_ring(points.first(1));
  return points.size() <= few ? hull_of_few(points, ends)
                              : hull_of_many(points, ends, threads, watch);
}

}  // namespace hullkit::detail
