#include "plugin/layers.hpp"

#include "data/field.hpp"
#include "text/words.hpp"
#include "write/formats.hpp"

namespace hullkit::test {

namespace detail = ogr::detail;

std::string WithFiles::write(const std::string& name, const std::vector<std::string>& fields,
                             const std::vector<Feature>& features, const char* layer_option) {
  const GDALDatasetUniquePtr dataset(
      GDALDriver::FromHandle(detail::output_driver("", name))
          ->Create(path(name).c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  CPLStringList options;
  if (layer_option != nullptr) options.AddString(layer_option);
  OGRLayer* const layer = dataset->CreateLayer("t", nullptr, wkbUnknown, options.List());
  for (const std::string& declaration : fields) {
    const detail::Field field = detail::parse_declaration(declaration);
    OGRFieldDefn definition(field.name.c_str(), static_cast<OGRFieldType>(field.type));
    EXPECT_EQ(layer->CreateField(&definition), OGRERR_NONE);
  }
  EXPECT_EQ(layer->StartTransaction(), OGRERR_NONE);
  for (const Feature& given : features) {
    OGRFeature feature(layer->GetLayerDefn());
    OGRGeometry* geometry = nullptr;
    OGRGeometryFactory::createFromWkt(given.wkt.c_str(), nullptr, &geometry);
    EXPECT_EQ(geometry == nullptr, given.wkt.empty()) << given.wkt;
    feature.SetGeometryDirectly(geometry);
    for (std::size_t i = 0; i < given.values.size(); ++i) {
      if (given.values[i] != nullptr)
        detail::set_field(reinterpret_cast<detail::gdal::Feature*>(&feature), static_cast<int>(i),
                          std::string_view(given.values[i]));
    }
    EXPECT_EQ(layer->CreateFeature(&feature), OGRERR_NONE);
  }
  EXPECT_EQ(layer->CommitTransaction(), OGRERR_NONE);
  return path(name);
}

GDALDatasetUniquePtr open(const std::string& path) {
  GDALDatasetUniquePtr dataset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR));
  if (!dataset) throw std::runtime_error("cannot open " + path);
  return dataset;
}

std::vector<std::string> dump(OGRLayer& layer) {
  std::vector<std::string> rows;
  for (const OGRFeatureUniquePtr& feature : layer) {
    detail::KeyBuffer packed;
    for (int i = 0; i < feature->GetFieldCount(); ++i) {
      detail::pack_field(packed, reinterpret_cast<detail::gdal::Feature*>(feature.get()), i,
                         static_cast<detail::FieldType>(feature->GetFieldDefnRef(i)->GetType()));
    }
    std::string row = detail::describe_key(packed.view());
    if (const OGRGeometry* const geometry = feature->GetGeometryRef()) {
      for (const Point p : points_of(*geometry))
        row += detail::cat(" ", detail::number_text(p.x), ",", detail::number_text(p.y));
    }
    rows.push_back(row);
  }
  return rows;
}

std::vector<Point> points_of(const OGRGeometry& geometry) {
  class Collector : public OGRDefaultConstGeometryVisitor {
   public:
    using OGRDefaultConstGeometryVisitor::visit;
    void visit(const OGRPoint* point) override { points.push_back({point->getX(), point->getY()}); }
    std::vector<Point> points;
  } collector;
  geometry.accept(&collector);
  return collector.points;
}

}  // namespace hullkit::test
