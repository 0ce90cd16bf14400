#include "support/checker.hpp"

#ifdef HULLKIT_NO_PEERS
#include "support/dyadic.hpp"
#else
#include <gmpxx.h>
#endif

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <map>
#include <utility>

namespace hullkit {

std::ostream& operator<<(std::ostream& out, Point p) {
  return out << std::setprecision(17) << '(' << p.x << ", " << p.y << ')';
}

std::ostream& operator<<(std::ostream& out, Point3 p) {
  return out << std::setprecision(17) << '(' << p.x << ", " << p.y << ", " << p.z << ')';
}

namespace test {
namespace {

using testing::AssertionFailure;

#ifdef HULLKIT_NO_PEERS
using Rational = Dyadic;
#else
using Rational = mpq_class;
#endif

bool before(Point a, Point b) {
  return std::pair(a.x, a.y) < std::pair(b.x, b.y);
}

Rational minus(double a, double b) {
  return Rational(a) - Rational(b);
}

}  // namespace

int rational_orientation(Point a, Point b, Point c) {
  return sgn(minus(b.x, a.x) * minus(c.y, a.y) - minus(b.y, a.y) * minus(c.x, a.x));
}

int rational_orientation(Point3 a, Point3 b, Point3 c, Point3 d) {
  const auto from_a = [&](Point3 p) {
    return std::array{minus(p.x, a.x), minus(p.y, a.y), minus(p.z, a.z)};
  };
  const auto u = from_a(b);
  const auto v = from_a(c);
  const auto w = from_a(d);
  return sgn(u[0] * (v[1] * w[2] - v[2] * w[1]) - u[1] * (v[0] * w[2] - v[2] * w[0]) +
             u[2] * (v[0] * w[1] - v[1] * w[0]));
}

int rational_in_circle(Point a, Point b, Point c, Point p) {
  const auto term = [&](Point u, Point v, Point w) -> Rational {
    const auto x = [&](Point q) -> Rational { return minus(q.x, p.x); };
    const auto y = [&](Point q) -> Rational { return minus(q.y, p.y); };
    return (x(u) * x(u) + y(u) * y(u)) * (x(v) * y(w) - y(v) * x(w));
  };
  return sgn(term(a, b, c) + term(b, c, a) + term(c, a, b));
}

testing::AssertionResult covers(std::span<const Point> ring, std::span<const Point> points) {
  for (const Point p : points) {
    bool covered = !ring.empty() && !before(p, std::ranges::min(ring, before)) &&
                   !before(std::ranges::max(ring, before), p);
    for (std::size_t i = 0; covered && i < ring.size(); ++i) {
      covered = rational_orientation(ring[i], ring[(i + 1) % ring.size()], p) >= 0;
    }
    if (!covered) return AssertionFailure() << p << " is outside";
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_hull_of(std::span<const Point> ring, std::span<const Point> points) {
  const std::size_t size = ring.size();
  for (std::size_t i = 0; i < size; ++i) {
    const Point v = ring[i];
    if (std::ranges::find(points, v) == points.end())
      return AssertionFailure() << v << " is no input";
    if (std::ranges::count(ring, v) > 1) return AssertionFailure() << v << " is repeated";
    if (before(v, ring[0])) return AssertionFailure() << v << " should be first";
    if ((v.x == 0 && std::signbit(v.x)) || (v.y == 0 && std::signbit(v.y))) {
      return AssertionFailure() << v << " has a -0";
    }
    if (size > 2 &&
        rational_orientation(ring[(i + size - 1) % size], v, ring[(i + 1) % size]) <= 0) {
      return AssertionFailure() << "no left turn at " << v;
    }
  }
  return covers(ring, points);
}

testing::AssertionResult is_solid_hull_of(const Hull3& hull, std::span<const Point3> points) {
  const std::vector<Point3>& v = hull.vertices;
  std::map<std::pair<std::size_t, std::size_t>, int> edges;
  std::vector<int> faces_at(v.size());
  for (const auto& face : hull.faces) {
    const auto side = [&](Point3 p) {
      return rational_orientation(v[face[0]], v[face[1]], v[face[2]], p);
    };
    if (std::ranges::any_of(points, [&](Point3 p) { return side(p) > 0; })) {
      return AssertionFailure() << "a point is above the face at " << v[face[0]];
    }
    if (std::ranges::count(v, 0, side) != std::ssize(face)) {
      return AssertionFailure() << "the face at " << v[face[0]]
                                << " is not all that is in its plane";
    }
    for (std::size_t i = 0; i < face.size(); ++i) {
      ++edges[{face[i], face[(i + 1) % face.size()]}];
      ++faces_at[face[i]];
    }
  }
  for (const auto& [edge, count] : edges) {
    if (count != 1 || !edges.contains({edge.second, edge.first}))
      return AssertionFailure() << "not closed";
  }
  for (std::size_t i = 0; i < v.size(); ++i) {
    if (faces_at[i] < 3) return AssertionFailure() << v[i] << " is no corner";
    if (std::ranges::find(points, v[i]) == points.end())
      return AssertionFailure() << v[i] << " is no input";
  }
  if (v.size() + hull.faces.size() != edges.size() / 2 + 2)
    return AssertionFailure() << "not a sphere";
  return testing::AssertionSuccess();
}

}  // namespace test
}  // namespace hullkit
