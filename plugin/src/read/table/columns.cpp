#include "read/table/columns.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "gdal/error_trap.hpp"
#include "read/encoding.hpp"
#include "read/layer/geometry.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

using Names = std::span<const std::string>;
using Indices = std::vector<std::size_t>;

// Each name is between spaces, as `simplified` gives it.
constexpr std::string_view longitudes =
    " lon long lng longitude decimallongitude locationlong gpslongitude gpslon londd longdd "
    "longitudedd londeg ";
constexpr std::string_view latitudes =
    " lat latitude decimallatitude locationlat gpslatitude gpslat latdd latitudedd latdeg ";
constexpr std::string_view xs = " x xcoord xcoordinate coordx pointx utmx easting east ";
constexpr std::string_view ys = " y ycoord ycoordinate coordy pointy utmy northing north ";
constexpr std::string_view heights =
    " z zcoord coordz pointz height elevation elev ele altitude alt ";
constexpr std::string_view geometries = " wkt geometry geom thegeom wktgeom geomwkt geometrywkt ";

/// "Decimal_Longitude (deg)" becomes " decimallongitude ".
std::string simplified(std::string_view name) {
  std::string text = ascii_lower(name.substr(0, name.find_first_of("([")));
  std::erase_if(text, [](char c) { return std::string_view(" _-.#").find(c) != npos; });
  return cat(" ", text, " ");
}

bool is_called(std::string_view name, std::string_view usual) {
  return name.size() < 100 && usual.find(simplified(name)) != npos;
}

Indices called(Names names, std::string_view usual) {
  Indices found;
  for (std::size_t i = 0; i < names.size() && found.size() < 4; ++i) {
    if (is_called(names[i], usual)) found.push_back(i);
  }
  return found;
}

std::vector<CoordinateColumns> candidates(Names names) {
  std::vector<CoordinateColumns> found;
  for (const bool degrees : {true, false}) {
    for (const std::size_t x : called(names, degrees ? longitudes : xs)) {
      for (const std::size_t y : called(names, degrees ? latitudes : ys))
        found.push_back({x, y, {}, degrees});
    }
  }
  for (const std::size_t wkt : called(names, geometries)) found.push_back({wkt});
  return found;
}

std::string describe(const CoordinateColumns& columns, Names names) {
  if (!columns.y) return cat("WKT in ", in_quotes(names[columns.x]));
  return cat(in_quotes(names[columns.x]), columns.z ? ", " : " and ", in_quotes(names[*columns.y]),
             columns.z ? " and " + in_quotes(names[*columns.z]) : "");
}

CoordinateColumns named_columns(Names names, const Options& options, const std::string& owner) {
  CoordinateColumns columns = {find_name(options.x, names, owner, "column")};
  if (options.y.empty()) return columns;
  const std::size_t y = find_name(options.y, names, owner, "column");
  // Either way round, since the user may be putting swapped columns right.
  const auto in_degrees = [&](std::size_t i) {
    return is_called(names[i], longitudes) || is_called(names[i], latitudes);
  };
  return {columns.x, y, {}, in_degrees(columns.x) && in_degrees(y)};
}

CoordinateColumns usual_columns(Names names, const std::string& owner) {
  const std::vector<CoordinateColumns> found = candidates(names);
  if (found.size() == 1) return found[0];
  if (found.empty()) {
    throw Error(
        cat(owner, " has no coordinate columns with usual names, such as x and y, or lon and lat. ",
            "Name them with -x and -y. Its columns are: ", listed(names), "."));
  }
  std::string choices;
  for (const CoordinateColumns& columns : found)
    choices += cat(choices.empty() ? "" : "; ", describe(columns, names));
  throw Error(cat(owner, " has more than one set of coordinate columns: ", choices,
                  ". Choose with -x and -y."));
}

}  // namespace

Indices CoordinateColumns::all() const {
  Indices columns = {x};
  if (y) columns.push_back(*y);
  if (z) columns.push_back(*z);
  return columns;
}

bool names_coordinates(Names names, const Options& options) {
  if (options.x.empty()) return !candidates(names).empty();
  const auto has = [&](const std::string& wanted) {
    return std::ranges::any_of(
        names, [&, key = folded(wanted)](const std::string& name) { return folded(name) == key; });
  };
  return has(options.x) && (options.y.empty() || has(options.y));
}

CoordinateColumns find_coordinate_columns(Names names, const Options& options,
                                          const std::string& owner) {
  CoordinateColumns columns =
      options.x.empty() ? usual_columns(names, owner) : named_columns(names, options, owner);
  if (!columns.y && !options.z.empty())
    throw UsageError("-z cannot go with a column of WKT, which has its own heights.");
  if (!options.three_d || !columns.y) return columns;
  const Indices found = options.z.empty() ? called(names, heights)
                                          : Indices{find_name(options.z, names, owner, "column")};
  if (found.size() != 1) {
    throw Error(cat(owner, " has ", found.empty() ? "no" : "more than one",
                    " column of heights. Name one with -z. ", "Its columns are: ", listed(names),
                    "."));
  }
  columns.z = found[0];
  return columns;
}

Crs table_crs(const CoordinateColumns& columns, Names names, Crs declared, const Options& options,
              Report& report) {
  const bool assumed =
      !declared && columns.named_as_degrees && options.a_srs.empty() && options.s_srs.empty();
  report.note(cat("Coordinates are from ", describe(columns, names),
                  assumed ? ", assumed to be WGS 84." : "."));
  return source_crs(options, assumed ? parse_crs("EPSG:4326", "WGS 84") : std::move(declared));
}

CoordinateReader::CoordinateReader(const CoordinateColumns& columns, const SourceInfo& info,
                                   const Options& options)
    : columns_(columns),
      where_(cat(info.name, ", ", info.id_word, " ")),
      degrees_(detail::in_degrees(info.crs)) {
  if (!options.spat) return;
  const auto [left, bottom, right, top] = *options.spat;
  box_.emplace();
  box_->Merge(left, bottom);
  box_->Merge(right, top);
}

std::optional<Event> CoordinateReader::read_any_form(std::string_view text, Axis axis,
                                                     std::int64_t id, double& value) const {
  const Number number =
      is_utf8(text)
          ? parse_number(text, axis, in_degrees(axis))
          : parse_number(Decoder(windows_1252).decode(text).value_or(""), axis, in_degrees(axis));
  value = number.value;
  if (number.kind == Number::Kind::unusable) return Event::no_coordinates;
  if (number.kind == Number::Kind::wrong_axis) return Event::looks_swapped;
  if (number.kind == Number::Kind::ambiguous && number.mark != mark_) {
    if (!mark_is_sure_) {
      throw Error(cat(where_, std::to_string(id), ": ", in_quotes(text),
                      " is ambiguous: it could be ", number_text(number.value), " or ",
                      number_text(number.as_thousands),
                      ". Name the decimal mark with -oo DECIMAL=COMMA or -oo DECIMAL=POINT."));
    }
    value = number.as_thousands;
  }
  return std::nullopt;
}

void CoordinateReader::commit_wkt(std::string_view text, std::int64_t id, Batch& batch) const {
  int depth = 0;
  for (const char c : text) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (depth > deepest_nesting) {
      throw Error(cat(where_, std::to_string(id), ": the geometry is nested more than ",
                      std::to_string(deepest_nesting), " deep, which is the limit."));
    }
  }
  const ErrorTrap trap(nullptr);
  OGRGeometry* parsed = nullptr;
  OGRGeometryFactory::createFromWkt(std::string(text).c_str(), nullptr, &parsed);
  const std::unique_ptr<OGRGeometry> geometry(parsed);
  if (!geometry) return batch.skip(id, text.empty() ? Event::no_geometry : Event::no_coordinates);
  if (box_) {
    OGRPolygon box;
    box.addRingDirectly(new OGRLinearRing);
    for (const auto& [x, y] : {std::pair(box_->MinX, box_->MinY), std::pair(box_->MaxX, box_->MinY),
                               std::pair(box_->MaxX, box_->MaxY), std::pair(box_->MinX, box_->MaxY),
                               std::pair(box_->MinX, box_->MinY)}) {
      box.getExteriorRing()->addPoint(x, y);
    }
    if (box.Intersects(geometry.get()) == 0) return batch.undo();
  }
  commit_geometry(geometry.get(), id, batch);
}

}  // namespace hullkit::ogr::detail
