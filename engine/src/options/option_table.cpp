#include <cpl_string.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "options/option_table.hpp"
#include "text/words.hpp"

namespace hullkit::ogr {
namespace detail {
namespace {

using Value = std::string_view;
using Choices = std::vector<std::string_view>;

/// What an option takes, where the value is not that. `set_option` adds the names.
struct WrongValue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Splits at `separators`, except within double quotes.
std::vector<std::string> split(Value value, const char* separators) {
  const CPLStringList parts(
      CSLTokenizeString2(std::string(value).c_str(), separators, CSLT_HONOURSTRINGS));
  return {parts.List(), parts.List() + parts.size()};
}

template <typename Number>
Number number(Value value, const char* what) {
  value = trim(value);
  Number result{};
  const auto [end, problem] = std::from_chars(value.data(), value.data() + value.size(), result);
  if (problem != std::errc() || end != value.data() + value.size() || !std::isfinite(result)) {
    throw WrongValue(what);
  }
  return result;
}

std::vector<double> numbers(Value value, const char* what) {
  std::vector<double> result;
  for (const std::string& part : split(value, ", ")) result.push_back(number<double>(part, what));
  if (result.empty()) throw WrongValue(what);
  return result;
}

template <std::string Options::* member>
void set_text(Options& options, Value value) {
  options.*member = value;
}

template <bool Options::* member>
void set_switch(Options& options, Value value) {
  const std::string word = ascii_lower(value);
  const auto among = [&](const Choices& words) { return std::ranges::count(words, word) != 0; };
  options.*member = among({"yes", "true", "on", "1"});
  if (!(options.*member) && !among({"no", "false", "off", "0"})) throw WrongValue("YES or NO");
}

template <std::vector<std::string> Options::* member>
void add_pair(Options& options, Value value) {
  if (value.find('=') == Value::npos) throw WrongValue("NAME=VALUE");
  (options.*member).emplace_back(value);
}

/// In the order of the enumeration.
Choices names_of(Shape /*kind*/) {
  return {"hull", "envelope", "rectangle", "min_width", "circle", "triangle", "concave"};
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
void set_choice(Options& options, Value value) {
  const Choices names = names_of(options.*member);
  const auto found = std::ranges::find(names, ascii_lower(value));
  if (found == names.end()) {
    throw WrongValue("one of " + listed(std::vector<std::string>(names.begin(), names.end())));
  }
  options.*member =
      static_cast<std::remove_reference_t<decltype(options.*member)>>(found - names.begin());
}

void add_group_by(Options& options, Value value) {
  const std::vector<std::string> names = split(value, ",");
  if (names.empty()) throw WrongValue("the names of one or more fields");
  options.group_by.insert(options.group_by.end(), names.begin(), names.end());
}

void add_percent(Options& options, Value value) {
  const std::vector<double> levels = numbers(value, "numbers such as 50,95");
  options.percent.insert(options.percent.end(), levels.begin(), levels.end());
}

void set_spat(Options& options, Value value) {
  const char* const what = "four numbers: xmin ymin xmax ymax";
  const std::vector<double> box = numbers(value, what);
  if (box.size() != 4) throw WrongValue(what);
  options.spat = {box[0], box[1], box[2], box[3]};
}

std::vector<OptionInfo> make_table() {
  using enum Topic;
  return {
      {"group_by", result, "FIELDS",
       "One result for each distinct key, such as species,year. With neither this nor -each: one "
       "for the layer.",
       add_group_by},
      {"each", result, "", "One result for each feature, with its attributes.",
       set_switch<&Options::each>},
      {"shape", result, "NAME", "The shape to draw.", set_choice<&Options::shape>,
       names_of(Shape{})},
      {"ratio", result, "R",
       "How closely -shape concave follows the points: from 0 (closest) to 1 (convex). Default: "
       "0.3.",
       [](Options& o, Value v) { o.ratio = number<double>(v, "a number"); }},
      {"holes", result, "", "Let -shape concave have holes.", set_switch<&Options::holes>},
      {"percent", result, "LEVELS",
       "Home ranges: for each level, such as 50,95, a result of that share of the points nearest "
       "the group's mean.",
       add_percent},
      {"sphere", result, "", "The hull on the globe, with great-circle edges.",
       set_switch<&Options::sphere>},
      {"3d", result, "", "The hull in space, with its volume.", set_switch<&Options::three_d>},
      {"buffer", result, "D", "Grow each result by D, in the unit of the measures.",
       [](Options& o, Value v) { o.buffer = number<double>(v, "a distance"); }},
      {"degenerate", result, "NAME",
       "What a point or segment result becomes: itself, no geometry, or no row.",
       set_choice<&Options::degenerate>, names_of(Degenerate{})},
      {"algorithm", result, "NAME", "How to find the hull in the plane. All give the same result.",
       set_choice<&Options::algorithm>, names_of(Algorithm{})},
      {"threads", result, "N", "The most threads to use. Default: one for each core.",
       [](Options& o, Value v) { o.threads = number<unsigned>(v, "a whole number"); }},

      {"layer", source, "NAME", "The layer to read, if there are several.",
       set_text<&Options::layer>},
      {"where", source, "CONDITION", "Read only the features that meet this SQL condition.",
       set_text<&Options::where>},
      {"spat", source, "XMIN YMIN XMAX YMAX",
       "Read only the features that meet this box, in the source's CRS.", set_spat},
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
      {"x", source, "FIELD", "A table's column of x or longitude; without -y, its column of WKT.",
       set_text<&Options::x>},
      {"y", source, "FIELD", "A table's column of y or latitude.", set_text<&Options::y>},
      {"z", source, "FIELD", "A table's column of height, for -3d.", set_text<&Options::z>},
      {"encoding", source, "NAME", "The encoding of a table or a shapefile, such as CP1250.",
       set_text<&Options::encoding>},
      {"oo", source, "NAME=VALUE", "An open option of the source.",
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
