#include "draw/outlines.hpp"

#include <hullkit/spherical_hull.hpp>

#include "gdal/error_trap.hpp"

namespace hullkit::ogr::detail {
namespace {

template <typename Line>
std::unique_ptr<Line> line_through(std::span<const Point> points, bool close = false) {
  auto line = std::make_unique<Line>();
  const int count = static_cast<int>(points.size()) + (close ? 1 : 0);
  line->setNumPoints(count, FALSE);
  for (int i = 0; i < count; ++i) {
    const Point p = points[static_cast<std::size_t>(i) % points.size()];
    line->setPoint(i, p.x, p.y);
  }
  return line;
}

Geometry polygon_of(std::unique_ptr<OGRLinearRing> ring) {
  auto polygon = std::make_unique<OGRPolygon>();
  polygon->addRingDirectly(ring.release());
  return polygon;
}

/// Whether a ring is so thin that rounding may have made its sides cross.
bool is_sliver(const OGRPolygon& polygon) {
  return polygon.get_Area() < 1e-6 * polygon.getExteriorRing()->get_Length();
}

class PathCollector : public OGRDefaultConstGeometryVisitor {
 public:
  using OGRDefaultConstGeometryVisitor::visit;

  void visit(const OGRPoint* point) override { add({{point->getX(), point->getY()}}, false); }
  void visit(const OGRLineString* line) override { add(points_of(*line), false); }
  void visit(const OGRPolygon* polygon) override {
    for (const OGRLinearRing* const ring : *polygon)
      add(points_of(*ring), ring != polygon->getExteriorRing());
  }

  Outlines outlines;

 private:
  static std::vector<Point> points_of(const OGRLineString& line) {
    std::vector<Point> points(static_cast<std::size_t>(line.getNumPoints()));
    if (!points.empty()) line.getPoints(&points[0].x, sizeof(Point), &points[0].y, sizeof(Point));
    return points;
  }

  void add(std::vector<Point> path, bool is_hole) {
    outlines.paths.push_back(std::move(path));
    outlines.is_hole.push_back(is_hole);
  }
};

}  // namespace

Geometry planar_geometry(std::span<const Point> vertices) {
  if (vertices.size() == 1) return std::make_unique<OGRPoint>(vertices[0].x, vertices[0].y);
  if (vertices.size() == 2) return line_through<OGRLineString>(vertices);
  return polygon_of(line_through<OGRLinearRing>(vertices, true));
}

Geometry spherical_geometry(std::span<const Point> vertices, double tolerance) {
  if (vertices.size() == 1) return planar_geometry(vertices);
  const bool closed = vertices.size() > 2;
  std::unique_ptr<OGRGeometryCollection> parts(
      closed ? static_cast<OGRGeometryCollection*>(new OGRMultiPolygon) : new OGRMultiLineString);
  const ErrorTrap trap(nullptr);
  for (const std::vector<Point>& path : draw_spherical_hull(vertices, tolerance)) {
    Geometry part =
        closed ? polygon_of(line_through<OGRLinearRing>(path)) : line_through<OGRLineString>(path);
    if (closed && is_sliver(*part->toPolygon()) && part->IsValid() == 0) {
      // The points are in line but for rounding. A hair's breadth more makes it a valid polygon.
      part.reset(line_through<OGRLineString>(path)->Buffer(1e-9, 1));
    }
    if (part) parts->addGeometryDirectly(part.release());
  }
  if (parts->getNumGeometries() == 1) return Geometry(parts->getGeometryRef(0)->clone());
  return parts;
}

Geometry solid_geometry(const Hull3& hull) {
  const std::vector<Point3>& v = hull.vertices;
  if (v.size() == 1) return std::make_unique<OGRPoint>(v[0].x, v[0].y, v[0].z);
  if (v.size() == 2) {
    auto line = std::make_unique<OGRLineString>();
    for (const Point3 p : v) line->addPoint(p.x, p.y, p.z);
    return line;
  }
  auto surface = std::make_unique<OGRMultiPolygon>();
  for (const auto& face : hull.faces) {
    auto ring = std::make_unique<OGRLinearRing>();
    ring->setNumPoints(static_cast<int>(face.size()) + 1, FALSE);
    for (std::size_t i = 0; i <= face.size(); ++i) {
      const Point3 p = v[face[i % face.size()]];
      ring->setPoint(static_cast<int>(i), p.x, p.y, p.z);
    }
    surface->addGeometryDirectly(polygon_of(std::move(ring)).release());
  }
  return surface;
}

Outlines outlines_of(const OGRGeometry& geometry) {
  PathCollector collector;
  geometry.accept(&collector);
  return std::move(collector.outlines);
}

}  // namespace hullkit::ogr::detail
