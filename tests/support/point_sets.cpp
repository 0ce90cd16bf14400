#include "support/point_sets.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <stdexcept>
#include <utility>

namespace hullkit::test {
namespace {

Point at_radius(Random& random, double radius) {
  const double angle = random.uniform() * std::numbers::pi;
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

Point in_disk(Random& random) {
  return at_radius(random, std::sqrt(random.uniform(0, 1)));
}

/// A tight crowd on the unit circle, which is thus a corner of the hull.
Point in_crowd_at(Random& random, double angle) {
  return {std::cos(angle) + 1e-4 * random.normal(), std::sin(angle) + 1e-4 * random.normal()};
}

/// Makes a point, given the one before.
using Draw = std::function<Point(Random&, Point)>;

const std::vector<std::pair<std::string, Draw>>& draws() {
  static const std::vector<std::pair<std::string, Draw>> all = {
      {"square", [](Random& r, Point) { return Point{r.uniform(), r.uniform()}; }},
      {"disk", [](Random& r, Point) { return in_disk(r); }},
      {"gaussian", [](Random& r, Point) { return Point{r.normal(), r.normal()}; }},
      {"kuzmin",
       [](Random& r, Point) {
         return at_radius(r, std::sqrt(std::pow(1 - r.uniform(0, 1), -2) - 1));
       }},
      {"circle", [](Random& r, Point) { return at_radius(r, 1); }},
      {"thin_ellipse",
       [](Random& r, Point) {
         const Point p = in_disk(r);
         return Point{0.8 * p.x - 0.0006 * p.y, 0.6 * p.x + 0.0008 * p.y};
       }},
      {"ring", [](Random& r, Point) { return at_radius(r, r.uniform(0.99, 1)); }},
      {"clusters",
       [](Random& r, Point) {
         const double which = r.integer(1, 12);
         return Point{std::sin(which * 5) + 0.02 * r.normal(),
                      std::cos(which * which) + 0.02 * r.normal()};
       }},
      {"sorted", [](Random& r, Point) { return in_disk(r); }},
      {"random_walk", [](Random& r, Point p) { return Point{p.x + r.normal(), p.y + r.normal()}; }},
      {"track",
       [](Random& r, Point p) {
         return Point{p.x + r.uniform(0, 0.02), 2e4 * std::sin(p.x / 14e3) + 5 * r.normal()};
       }},
      {"grid",
       [](Random& r, Point) { return Point{1.0 * r.integer(0, 999), 1.0 * r.integer(0, 999)}; }},
      {"repeats",
       [](Random& r, Point) {
         const double which = r.integer(1, 100);
         return Point{std::sin(which * 7), std::cos(which * which)};
       }},
      {"utm",
       [](Random& r, Point) {
         const Point p = in_disk(r);
         return Point{500'000 + 1000 * p.x, 5'400'000 + 1000 * p.y};
       }},
      {"triangle",
       [](Random& r, Point) {
         const auto [low, high] = std::minmax({r.uniform(0, 1), r.uniform(0, 1)});
         return Point{low + 0.3 * high, high - 0.2 * low};
       }},
      {"wedge",
       [](Random& r, Point) {
         const double along = std::sqrt(r.uniform(0, 1));
         const double across = 15 * along * r.uniform();
         return Point{500'000 + 9600 * along - 0.6 * across,
                      5'400'000 + 7200 * along + 0.8 * across};
       }},
      {"bent_road",
       [](Random& r, Point) {
         const double along = 6000 * r.uniform();
         return Point{500'000 + 0.8 * along + 5 * r.uniform(),
                      5'400'000 + std::abs(along) + 0.3 * along + 5 * r.uniform()};
       }},
      {"lognormal",
       [](Random& r, Point) { return Point{std::exp(2 * r.normal()), std::exp(2 * r.normal())}; }},
      {"towns", [](Random& r, Point) { return in_crowd_at(r, 0.9 * r.integer(1, 7)); }},
      {"villages", [](Random& r, Point) { return in_crowd_at(r, 0.31 * r.integer(1, 20)); }},
      {"crescent",
       [](Random& r, Point) {
         const double angle = r.uniform(0, 2);
         const double radius = 1 + 0.02 * r.normal();
         return Point{radius * std::cos(angle), radius * std::sin(angle)};
       }},
      {"outline",
       [](Random& r, Point) {
         const double from = 1.25 * r.integer(0, 4);
         const double to = from == 5 ? 0 : from + 1.25;
         const double t = r.uniform(0, 1);
         return Point{(1 - t) * std::cos(from) + t * std::cos(to),
                      (1 - t) * std::sin(from) + t * std::sin(to)};
       }},
      {"corners",
       [](Random& r, Point) {
         const double angle = r.integer(1, 900) * std::numbers::pi / 450;
         return Point{std::cos(angle), std::sin(angle)};
       }},
      {"line",
       [](Random& r, Point) {
         const double t = r.uniform();
         return Point{t, 0.3 * t};
       }},
  };
  return all;
}

}  // namespace

std::vector<std::string> point_set_names() {
  std::vector<std::string> names;
  for (const auto& entry : draws()) names.push_back(entry.first);
  return names;
}

Points point_set(std::string_view name, std::size_t count, std::uint64_t seed) {
  const auto entry = std::ranges::find_if(draws(), [&](const auto& e) { return e.first == name; });
  if (entry == draws().end()) throw std::invalid_argument("no such point set");
  Random random(seed);
  Points points(count);
  Point last = {0, 0};
  for (Point& p : points) last = p = entry->second(random, last);
  if (name == "sorted") std::ranges::sort(points, {}, &Point::x);
  return points;
}

Points near_degenerate(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  const std::vector<double> scales = {1, 1, 1e7, 1e-155, 1e-310, 1e154, 1e307};
  const double scale = scales[seed % scales.size()];
  Points anchors(static_cast<std::size_t>(random.integer(1, 4)));
  for (Point& p : anchors) p = {scale * random.uniform(), scale * random.uniform()};

  const auto anchor = [&] { return anchors[random.engine()() % anchors.size()]; };
  const auto nudged = [&](double value) {
    for (int i = random.integer(0, 2); i > 0; --i) {
      value = std::nextafter(value, random.uniform() * HUGE_VAL);
    }
    return value;
  };
  Points points(count);
  for (Point& p : points) {
    const Point a = anchor();
    const Point b = anchor();
    const double t = random.integer(0, 16) / 16.0;
    p = {nudged(a.x + t * (b.x - a.x)), nudged(a.y + t * (b.y - a.y))};
  }
  return points;
}

std::vector<Point3> on_sphere(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  std::vector<Point3> points(count);
  for (Point3& p : points) {
    const double z = random.uniform();
    const Point around = at_radius(random, std::sqrt(1 - z * z));
    p = {around.x, around.y, z};
  }
  return points;
}

std::vector<Point3> in_ball(std::size_t count, std::uint64_t seed) {
  Random random(seed + 1);
  std::vector<Point3> points = on_sphere(count, seed);
  for (Point3& p : points) {
    const double radius = std::cbrt(random.uniform(0, 1));
    p = {p.x * radius, p.y * radius, p.z * radius};
  }
  return points;
}

}  // namespace hullkit::test
