#include "options/option_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "shapes/shape_kind.hpp"
#include "text/words.hpp"

namespace hullkit::ogr {
namespace detail {
namespace {

using Text = std::string_view;
using Choices = std::vector<std::string_view>;

/// What an option takes, where the value is not that. `set_option` adds the names.
struct WrongValue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

double number(Text value, const char* what) {
  const std::optional<double> result = parse_real(value);
  if (!result || !std::isfinite(*result)) throw WrongValue(what);
  return *result;
}

unsigned whole_number(Text value) {
  const std::optional<std::int64_t> result = parse_integer(value);
  if (!result || !std::in_range<unsigned>(*result)) throw WrongValue("a whole number");
  return static_cast<unsigned>(*result);
}

std::vector<double> numbers(Text value, const char* what) {
  std::vector<double> result;
  for (const std::string& part : split(value, ", ")) result.push_back(number(part, what));
  if (result.empty()) throw WrongValue(what);
  return result;
}

template <std::string Options::* member>
void set_text(Options& options, Text value) {
  options.*member = value;
}

template <bool Options::* member>
void set_switch(Options& options, Text value) {
  const std::string word = ascii_lower(value);

  options.*member = among(word, {"yes", "true", "on", "1"});
  if (!(options.*member) && !among(word, {"no", "false", "off", "0"}))
    throw WrongValue("YES or NO");
}

template <std::vector<std::string> Options::* member>
void add_pair(Options& options, Text value) {
  if (value.find('=') == Text::npos) throw WrongValue("NAME=VALUE");
  (options.*member).emplace_back(value);
}

/// In the order of the enumeration.
Choices names_of(Shape /*kind*/) {
  Choices names;
  for (const ShapeKind& kind : shape_kinds()) {
    if (!kind.name.empty()) names.push_back(kind.name);
  }
  return names;
}

Choices names_of(Degenerate /*kind*/) {
  return {"keep", "null", "skip"};
}

Choices names_of(Algorithm /*kind*/) {
  Choices names;
  for (const Algorithm algorithm : algorithms()) names.push_back(name(algorithm));
  return names;
}

template <auto member>
void set_choice(Options& options, Text value) {
  const Choices names = names_of(options.*member);
  const auto found = std::ranges::find(names, ascii_lower(value));
  if (found == names.end()) {
    throw WrongValue("one of " + listed(std::vector<std::string>(names.begin(), names.end())));
  }
  options.*member =
      static_cast<std::remove_reference_t<decltype(options.*member)>>(found - names.begin());
}

void add_group_by(Options& options, Text value) {
  const std::vector<std::string> names = split(value, ",");
  if (names.empty()) throw WrongValue("the names of one or more fields");
  options.group_by.insert(options.group_by.end(), names.begin(), names.end());
}

void add_percent(Options& options, Text value) {
  const std::vector<double> levels = numbers(value, "numbers such as 50,95");
  options.percent.insert(options.percent.end(), levels.begin(), levels.end());
}

void set_area_unit(Options& options, Text value) {
  const Choices names = {"m2", "ha", "km2", "acre", "mi2"};  // In the order of the enumeration.
  const auto found = std::ranges::find(names, ascii_lower(value));
  if (found == names.end()) throw WrongValue("one of m2, ha, km2, acre, mi2");
  options.area_unit = static_cast<AreaUnit>(found - names.begin());
}

void set_date_order(Options& options, Text value) {
  const Choices names = {"dmy", "mdy", "ymd"};  // Likewise.
  const auto found = std::ranges::find(names, ascii_lower(value));
  if (found == names.end()) throw WrongValue("one of DMY, MDY, YMD");
  options.date_order = static_cast<DateOrder>(found - names.begin());
}

void set_locoh(Options& options, Text value) {
  const char* const what = "k=N, r=D or a=D";
  const std::size_t equals = value.find('=');
  const std::string letter = ascii_lower(trim(value.substr(0, equals)));
  if (equals == npos || !among(letter, {"k", "r", "a"})) throw WrongValue(what);
  options.locoh = {static_cast<Locoh::Rule>(Text("kra").find(letter)),
                   number(value.substr(equals + 1), what)};
}

void add_select(Options& options, Text value) {
  if (!options.select) options.select.emplace();
  std::ranges::copy(split(value, ","), std::back_inserter(*options.select));
}

void set_geometry_type(Options& options, Text value) {
  std::string name = ascii_upper(value);
  // Whether there are heights follows from -3d, and every result is linear.
  for (const std::string_view suffix : {"25D", "Z"})
    name.resize(name.size() - (name.ends_with(suffix) ? suffix.size() : 0));
  if (name == "CONVERT_TO_LINEAR") return;
  if (!among(name, {"POLYGON", "MULTIPOLYGON", "GEOMETRY", "PROMOTE_TO_MULTI"}))
    throw WrongValue("POLYGON, MULTIPOLYGON, GEOMETRY or PROMOTE_TO_MULTI");
  options.geometry_type = name;
}

void set_spat(Options& options, Text value) {
  const char* const what = "four numbers: xmin ymin xmax ymax";
  const std::vector<double> box = numbers(value, what);
  if (box.size() != 4) throw WrongValue(what);
  options.spat = {box[0], box[1], box[2], box[3]};
}

std::vector<OptionInfo> make_table() {
  using enum Topic;
  return {
      {"group_by", result, "FIELDS",
       "One result for each distinct key, such as species,year. A key may be the year, month, "
       "week, day or month_of_year of a date, as in animal,month(time), or @source, the name of "
       "the file or layer. With neither this nor -each: one for the layer.",
       add_group_by},
      {"each", result, "", "One result for each feature, with its attributes.",
       set_switch<&Options::each>},
      {"shape", result, "NAME", "The shape to draw.", set_choice<&Options::shape>,
       names_of(Shape{})},
      {"ratio", result, "R",
       "How closely -shape concave follows the points: from 0 (closest) to 1 (convex). Default: "
       "0.3.",
       [](Options& o, Text v) { o.ratio = number(v, "a number"); }},
      {"length", result, "L",
       "The longest edge of -shape concave or alpha, in the unit of the measures.",
       [](Options& o, Text v) { o.length = number(v, "a distance"); }},
      {"holes", result, "", "Let -shape concave have holes.", set_switch<&Options::holes>},
      {"percent", result, "LEVELS",
       "Home ranges: for each level, such as 50,95, a result of that share of the points nearest "
       "the group's mean.",
       add_percent},
      {"locoh", result, "RULE",
       "Local convex hulls, for each level of -percent (default 95), of each fix with its "
       "neighbours: k=N for N fixes in all, r=D for those within D, or a=D for those whose "
       "distances sum to at most D.",
       set_locoh},
      {"alpha", result, "A",
       "The longest edge of -shape alpha, as a multiple of the mean edge. Default: 2.",
       [](Options& o, Text v) { o.alpha = number(v, "a number"); }},
      {"redlist", result, "",
       "Add the IUCN's extent of occurrence and least area of occupancy, and the thresholds of "
       "criterion B that they are under. A threshold alone is not a category.",
       set_switch<&Options::redlist>},
      {"cell", result, "D",
       "The side of a cell for -redlist and -shape cells, in the unit of the measures. Default: 2 "
       "km.",
       [](Options& o, Text v) { o.cell = number(v, "a distance"); }},
      {"sphere", result, "", "The hull on the globe, with great-circle edges.",
       set_switch<&Options::sphere>},
      {"ground", result, "",
       "Find shapes and take measures on the ellipsoid, also for a projected layer, which keeps "
       "its CRS.",
       set_switch<&Options::ground>},
      {"planar", result, "",
       "Find shapes in the layer's coordinates, also where those are degrees.",
       set_switch<&Options::planar>},
      {"area_unit", result, "UNIT",
       "The unit of the area: m2, ha, km2, acre or mi2. Default: the square of the unit of the "
       "measures.",
       set_area_unit},
      {"axes", result, "",
       "Add the least width, the longest span with its bearing, and the centre.",
       set_switch<&Options::axes>},
      {"3d", result, "", "The hull in space, with its volume.", set_switch<&Options::three_d>},
      {"buffer", result, "D", "Grow each result by D, in the unit of the measures.",
       [](Options& o, Text v) { o.buffer = number(v, "a distance"); }},
      {"degenerate", result, "NAME",
       "What a point or segment result becomes: itself, no geometry, or no row.",
       set_choice<&Options::degenerate>, names_of(Degenerate{})},
      {"algorithm", result, "NAME",
       "How to find the hull. All give the same result. With -3d: auto, jarvis, divide_and_conquer "
       "or chan.",
       set_choice<&Options::algorithm>, names_of(Algorithm{})},
      {"threads", result, "N", "The most threads to use. Default: one for each core.",
       [](Options& o, Text v) { o.threads = whole_number(v); }},

      {"layer", source, "NAME", "The layer to read, if there are several.",
       set_text<&Options::layer>},
      {"all_layers", source, "",
       "Read every layer, KML folder or zip member, and every file in a folder.",
       set_switch<&Options::all_layers>},
      {"date_order", source, "ORDER",
       "How to read dates such as 01/04/25: DMY, MDY or YMD. Default: as the whole column shows.",
       set_date_order},
      {"where", source, "CONDITION", "Read only the features that meet this SQL condition.",
       set_text<&Options::where>},
      {"spat", source, "XMIN YMIN XMAX YMAX",
       "Read only the features that meet this box, in the source's CRS.", set_spat},
      {"spat_srs", source, "CRS", "The CRS of the box of -spat, if not the source's.",
       set_text<&Options::spat_srs>},
      {"limit", source, "N", "Read only the first N features that pass the filters.",
       [](Options& o, Text v) { o.limit = whole_number(v); }},
      {"select", source, "FIELDS", "The fields that -each keeps. Default: all.", add_select},
      {"geomfield", source, "NAME", "The geometry column to read, if there are several.",
       set_text<&Options::geomfield>},
      {"segmentize", source, "D",
       "Cut edges to at most D, in the source's units: those of the source before -t_srs, or else "
       "those of the results.",
       [](Options& o, Text v) { o.segmentize = number(v, "a distance"); }},
      {"skipfailures", source, "", "Skip and count the features that GDAL cannot read.",
       set_switch<&Options::skip_failures>},
      {"if", source, "FORMAT", "The format of the source. Default: found out.",
       [](Options& o, Text v) { o.input_formats.emplace_back(v); }},
      {"sql", source, "STATEMENT", "Read the result of this SQL statement.",
       set_text<&Options::sql>},
      {"dialect", source, "NAME", "The dialect of -sql: OGRSQL or SQLite.",
       set_text<&Options::dialect>},
      {"a_srs", source, "CRS", "Take the coordinates to be in this CRS. NONE means in none.",
       set_text<&Options::a_srs>},
      {"s_srs", source, "CRS", "The CRS from which -t_srs reprojects, if not the source's own.",
       set_text<&Options::s_srs>},
      {"t_srs", source, "CRS", "Reproject the points to this CRS before the hull is taken.",
       set_text<&Options::t_srs>},
      {"x", source, "FIELD",
       "A table's column of x or longitude; without -y, its column of geometries.",
       set_text<&Options::x>},
      {"y", source, "FIELD", "A table's column of y or latitude.", set_text<&Options::y>},
      {"z", source, "FIELD", "A table's column of height, for -3d.", set_text<&Options::z>},
      {"encoding", source, "NAME",
       "The encoding of a table, GeoJSON or a shapefile, such as CP1250.",
       set_text<&Options::encoding>},
      {"oo", source, "NAME=VALUE",
       "An open option of the source. A table takes DECIMAL=COMMA or POINT, QUOTE=NONE and "
       "HEADER=NO.",
       add_pair<&Options::open_options>},

      {"f", destination, "FORMAT", "The format to write. Default: by the destination's extension.",
       set_text<&Options::format>},
      {"nln", destination, "NAME", "The name of the new layer. Default: the source layer's.",
       set_text<&Options::new_layer_name>},
      {"overwrite", destination, "", "Replace the layer if it exists. Other layers stay.",
       set_switch<&Options::overwrite>},
      {"update", destination, "", "Add a new layer to an existing destination.",
       set_switch<&Options::update>},
      {"append", destination, "", "Add the rows to an existing layer.",
       set_switch<&Options::append>},
      {"nlt", destination, "TYPE",
       "The layer's type: POLYGON, MULTIPOLYGON, GEOMETRY or PROMOTE_TO_MULTI. Default: by the "
       "results.",
       set_geometry_type},
      {"gt", destination, "N",
       "Accepted for ogr2ogr's sake. All rows go in one transaction, so that a failure changes "
       "nothing.",
       [](Options&, Text v) {
         if (v != "unlimited") whole_number(v);
       }},
      {"doo", destination, "NAME=VALUE", "An open option of an existing destination.",
       add_pair<&Options::destination_options>},
      {"dsco", destination, "NAME=VALUE", "A dataset creation option.",
       add_pair<&Options::dataset_options>},
      {"lco", destination, "NAME=VALUE", "A layer creation option.",
       add_pair<&Options::layer_options>},
  };
}

}  // namespace

std::span<const OptionInfo> option_table() {
  static const std::vector<OptionInfo> table = make_table();
  return table;
}

bool resembles_option(std::string_view name) {
  std::vector<std::string> names;
  for (const OptionInfo& option : option_table()) names.emplace_back(option.name);
  return !suggestion(name, names).empty();
}

const OptionInfo& find_option(std::string_view name) {
  std::vector<std::string> flags;
  for (const OptionInfo& option : option_table()) {
    if (same_ignoring_case(option.name, name)) return option;
    flags.push_back(cat("-", option.name));
  }
  const std::string flag = cat("-", name);
  throw UsageError(cat("there is no option ", in_quotes(flag), ".", suggestion(flag, flags)));
}

}  // namespace detail

void set_option(Options& options, std::string_view name, std::string_view value) {
  const detail::OptionInfo& option = detail::find_option(name);
  try {
    option.set(options, value);
  } catch (const detail::WrongValue& expected) {
    throw UsageError(detail::cat("-", option.name, " takes ", expected.what(), ", not ",
                                 detail::in_quotes(value), "."));
  }
}

}  // namespace hullkit::ogr
