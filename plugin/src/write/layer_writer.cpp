#include "write/layer_writer.hpp"

#include <ogrsf_frmts.h>

#include <algorithm>

#include "draw/outlines.hpp"
#include "gdal/error_trap.hpp"
#include "gdal/handles.hpp"
#include "text/unique_names.hpp"
#include "text/words.hpp"
#include "write/columns.hpp"
#include "write/wkt.hpp"

namespace hullkit::ogr::detail {
namespace {

class LayerWriter {
 public:
  LayerWriter(GDALDataset& dataset, Output& output, Report& report)
      : dataset_(dataset),
        output_(output),
        report_(report),
        format_(dataset.GetDriverName()),
        trap_(&report) {}

  void create(std::span<const std::string> given) {
    CPLStringList options = string_list(given);
    const bool own_wkt = format_ == "CSV" && options.FetchNameValue("GEOMETRY") == nullptr;
    const std::vector<Field> fields = fitted_fields();
    add_default_options(options, fields);
    const bool one_type = format_ == shapefile_driver || format_.ends_with("FileGDB");
    type_ = one_type ? output_.surface_type() : output_.geometry_type();
    layer_ = dataset_.CreateLayer(output_.name.c_str(), output_.crs.get(),
                                  own_wkt ? wkbNone : type_, options.List());
    trap_.check(cat("cannot create the layer ", in_quotes(output_.name)), layer_ != nullptr);

    if (own_wkt) wkt_place_ = add_field({"WKT"});
    // As text, a real in a CSV file keeps all its digits rather than the driver's 15.
    const bool reals_as_text = format_ == "CSV" && !options.FetchBool("CREATE_CSVT", false);
    for (const Field& field : fields)
      places_.push_back(
          add_field(reals_as_text && field.type == OFTReal ? Field{field.name} : field));
    if (!own_wkt && layer_->GetLayerDefn()->GetGeomFieldCount() == 0 && format_ != "CSV") {
      report_.warn(
          cat("The ", format_, " format holds no geometry, so only the fields are written."));
    }
  }

  void append_to(OGRLayer& layer) {
    layer_ = &layer;
    type_ = layer.GetGeomType();
    if (const Crs theirs = crs_of(layer.GetSpatialRef());
        !same_crs(theirs, output_.crs) && format_ != "CSV") {
      throw Error(cat("cannot append rows in ", name_of(output_.crs), " to a layer in ",
                      name_of(theirs), ". Use -t_srs or -a_srs."));
    }
    const OGRwkbGeometryType flat = wkbFlatten(type_);
    const bool takes_parts =
        flat == wkbMultiPolygon || flat == wkbUnknown || format_ == shapefile_driver;
    if ((flat != wkbPolygon && flat != wkbMultiPolygon && flat != wkbUnknown) ||
        (output_.rows.counts().multipolygons > 0 && !takes_parts)) {
      throw Error(cat("cannot append a ", OGRGeometryTypeToName(output_.surface_type()),
                      " to a layer of type ", OGRGeometryTypeToName(type_), "."));
    }

    for (const Field& field : fitted_fields()) places_.push_back(existing_place(field));
  }

  void write_rows(Monitor& monitor) {
    const std::string failure = cat("cannot write the layer ", in_quotes(output_.name));
    const RowCounts& counts = output_.rows.counts();
    OGRFeature feature(layer_->GetLayerDefn());
    std::uint64_t written = 0;
    output_.rows.rewind();
    for (Row row; output_.rows.next(row);) {
      for (const int place : places_) set(feature, place, unpack(row.values));
      set_geometry(feature, row.wkb);
      feature.SetFID(OGRNullFID);
      trap_.check(failure, layer_->CreateFeature(&feature) == OGRERR_NONE);
      if (++written % 1024 == 0)
        monitor.advance(static_cast<double>(written) / static_cast<double>(counts.rows));
    }
    if (counts.degenerate > 0 && wkbFlatten(type_) != wkbUnknown) {
      report_.warn(cat(counted(counts.degenerate, "row"),
                       " with no geometry: the result is a point or a segment, and this ", format_,
                       " layer holds only polygons. -buffer makes them polygons."));
    }
    if (formulas_ > 0) {
      report_.warn(cat(counted(formulas_, "value"),
                       " that a spreadsheet would run as a formula got a leading apostrophe."));
    }
  }

 private:
  std::vector<Field> fitted_fields() {
    std::vector<std::string> reserved;
    if (format_ == "CSV") reserved.emplace_back("WKT");
    return fit_fields(output_, *dataset_.GetDriver(), reserved, report_);
  }

  /// Those without which a format would lose something. The user's own come first.
  void add_default_options(CPLStringList& options, std::span<const Field> fields) const {
    const auto unless_given = [&](const char* name, const std::string& value) {
      if (options.FetchNameValue(name) == nullptr) options.SetNameValue(name, value.c_str());
    };
    if (format_ == shapefile_driver) {
      unless_given("ENCODING", "UTF-8");
      if (output_.three_d) unless_given("SHPT", "MULTIPATCH");
    } else if (format_ == "GPKG" || format_ == "SQLite") {
      UniqueNames names;
      for (const Field& field : fields) names.take(field.name);
      unless_given("FID", names.take_like(format_ == "GPKG" ? "fid" : "ogc_fid"));
      unless_given("GEOMETRY_NAME", names.take_like(format_ == "GPKG" ? "geom" : "geometry"));
      if (format_ == "SQLite") unless_given("LAUNDER", "NO");
    } else if (format_ == "GeoJSON" && options.FetchNameValue("COORDINATE_PRECISION") == nullptr) {
      unless_given("SIGNIFICANT_FIGURES", "17");
    } else if (format_ == "CSV") {
      unless_given("STRING_QUOTING", "IF_NEEDED");
    } else if (format_ == "FlatGeobuf") {
      unless_given("SPATIAL_INDEX",
                   "NO");  // The index reorders the rows, and drops those with no geometry.
    }
  }

  int add_field(const Field& field) {
    OGRFieldDefn definition(field.name.c_str(), field.type);
    definition.SetSubType(field.subtype);
    definition.SetWidth(field.width);
    definition.SetPrecision(field.precision);
    const int before = layer_->GetLayerDefn()->GetFieldCount();
    const bool made = layer_->CreateField(&definition) == OGRERR_NONE;
    // Some formats have fields of their own, which ours may turn out to be.
    const OGRFeatureDefn& all = *layer_->GetLayerDefn();
    const int place = all.GetFieldCount() > before ? before : all.GetFieldIndex(field.name.c_str());
    trap_.check(cat("cannot create the field ", in_quotes(field.name)), made && place >= 0);
    return place;
  }

  int existing_place(const Field& field) {
    const int place = layer_->GetLayerDefn()->GetFieldIndex(field.name.c_str());
    if (place < 0) {
      report_.warn(cat("The layer had no field ", in_quotes(field.name), ", so it was added."));
      return add_field(field);
    }
    const OGRFieldType theirs = layer_->GetLayerDefn()->GetFieldDefn(place)->GetType();
    // Formats with few types read a count back as whatever fits it.
    const bool is_count = field.name == "n_features" && (theirs == OFTInteger || theirs == OFTReal);
    const bool widens = field.type == OFTInteger && (theirs == OFTInteger64 || theirs == OFTReal);
    if (theirs != field.type && theirs != OFTString && !is_count && !widens) {
      throw Error(cat("cannot append: the field ", in_quotes(field.name), " is ",
                      OGR_GetFieldTypeName(field.type), " here and ", OGR_GetFieldTypeName(theirs),
                      " in the layer."));
    }
    return place;
  }

  void set(OGRFeature& feature, int place, const Value& value) {
    const auto* const text = std::get_if<std::string_view>(&value);
    if (text == nullptr || format_ != "CSV" || !looks_like_formula(*text))
      return set_field(feature, place, value);
    feature.SetField(place, cat("'", *text).c_str());
    ++formulas_;
  }

  void set_geometry(OGRFeature& feature, std::string_view wkb) const {
    OGRGeometry* parsed = nullptr;
    if (!wkb.empty())
      OGRGeometryFactory::createFromWkb(wkb.data(), output_.crs.get(), &parsed, wkb.size());
    Geometry geometry(parsed);
    if (geometry && wkbFlatten(type_) != wkbUnknown && geometry->getDimension() < 2)
      geometry.reset();
    if (geometry && wkbFlatten(type_) == wkbMultiPolygon)
      geometry.reset(OGRGeometryFactory::forceToMultiPolygon(geometry.release()));
    if (wkt_place_ >= 0) {
      feature.SetField(wkt_place_, geometry ? exact_wkt(*geometry).c_str() : "");
    } else {
      feature.SetGeometryDirectly(geometry.release());
    }
  }

  GDALDataset& dataset_;
  Output& output_;
  Report& report_;
  std::string format_;
  ErrorTrap trap_;
  OGRLayer* layer_ = nullptr;
  OGRwkbGeometryType type_ = wkbUnknown;
  std::vector<int> places_;  // Of the output's fields in the layer.
  int wkt_place_ = -1;
  std::uint64_t formulas_ = 0;
};

}  // namespace

void write_layer(GDALDataset& dataset, Output& output, std::span<const std::string> layer_options,
                 Monitor& monitor, Report& report, OGRLayer* existing) {
  LayerWriter writer(dataset, output, report);
  if (existing != nullptr) {
    writer.append_to(*existing);
  } else {
    writer.create(layer_options);
  }
  writer.write_rows(monitor);
}

}  // namespace hullkit::ogr::detail
