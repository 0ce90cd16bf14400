#include <hullkit/convex_hull.hpp>
#include <iostream>
#include <vector>

int main() {
  const std::vector<hullkit::Point> points = {{0, 0}, {2, 0}, {1, 1}, {1, 3}};
  const hullkit::Hull hull = hullkit::convex_hull(points);
  for (const hullkit::Point p : hull.vertices()) std::cout << p.x << ' ' << p.y << '\n';
}
