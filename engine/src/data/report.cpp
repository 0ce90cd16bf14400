#include "data/report.hpp"

#include <algorithm>

#include "data/batch.hpp"
#include "text/passwords.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

struct Wording {
  const char* noun;
  const char* what;
  const char* advice = "";
};

// In the order of the enumeration.
constexpr std::array<Wording, event_count> wordings = {{
    {"feature", "with a null geometry"},
    {"feature", "with an empty geometry"},
    {"feature", "with non-finite coordinates"},
    {"feature", "with no height (Z)"},
    {"row", "with no usable coordinates"},
    {"row", "with more cells than the header", " A cell that holds the delimiter needs quotes."},
    {"feature", "with a longitude or latitude out of range",
     " If these are not degrees, give their CRS with -a_srs."},
    {"feature", "with a latitude beyond 90",
     " Longitude and latitude look swapped; in a table, name them with -x and -y."},
    {"feature", "that GDAL could not read"},
    {"feature", "that could not be reprojected"},
    {"row", "with a quote that does not enclose a cell, and was kept as text",
     " -oo QUOTE=NONE says that the table quotes nothing."},
    {"feature", "with text that is not UTF-8, which was read as Windows-1252",
     " -encoding names another encoding."},
    {"row", "marked visible=false, as Movebank marks outliers, and kept",
     " To leave them out, add -where \"visible <> 'false'\"."},
    {"feature", "at 0 0, far from the rest of the group, which often means no fix, and kept"},
    {"feature", "with no date that can be read, which went into a group of NULL"},
    {"group", "spanning more than 180 degrees of longitude",
     " A flat hull may go the wrong way round the globe; -sphere takes the hull on the globe."},
    {"group", "with no measures, as latitudes go beyond 90",
     " Are the axes swapped? If these are not degrees, give their CRS with -a_srs."},
    {"group", "with no geometry, as no hemisphere holds the points"},
    {"group", "with no measures, as some of it is not on the globe", " Is the CRS right?"},
    {"group", "with no geometry, as the layer's projection cannot show the shape whole",
     " -t_srs EPSG:4326 can."},
    {"result", "whose area the projection distorts by more than 2%",
     " -ground measures on the ellipsoid."},
    {"result",
     "with no geometry, as the points are too few, in a line, or too far apart to enclose an area"},
    {"group",
     "with more than 20,000 distinct points near others, for which 64 by 64 shifts of the grid "
     "were tried",
     " The least number of cells may be a little lower."},
    {"group", "of lines or polygons, whose occupied cells were counted from their vertices alone"},
    {"key", "kept apart from others that differ only in letter case"},
    {"key", "kept apart from others that differ only in their spaces"},
    {"key", "written in several Unicode forms, and joined into one group"},
}};

void add_once(std::vector<std::string>& texts, const std::string& text) {
  constexpr std::size_t most = 100;  // GDAL can warn anew of every feature.
  if (texts.size() > most || std::ranges::find(texts, text) != texts.end()) return;
  texts.push_back(texts.size() < most ? text : "There is more of this kind, which is not shown.");
}

}  // namespace

void Report::add(Event event, const Cases& cases) {
  const std::scoped_lock lock(mutex_);
  Cases& all = facts_.events[static_cast<std::size_t>(event)];
  all.count += cases.count;
  all.first.insert(all.first.end(), cases.first.begin(), cases.first.end());
  all.advice = std::max(all.advice, cases.advice);
  std::ranges::sort(all.first);
  all.first.resize(std::min(all.first.size(), Cases::most_named));
}

void Report::add_features_used(std::uint64_t count) {
  const std::scoped_lock lock(mutex_);
  facts_.features_used += count;
}

void Report::warn(const std::string& warning) {
  const std::scoped_lock lock(mutex_);
  add_once(facts_.warnings, without_passwords(warning));
}

void Report::note(const std::string& note) {
  const std::scoped_lock lock(mutex_);
  add_once(facts_.notes, note);
}

void Report::merge(const Facts& other) {
  add_features_used(other.features_used);
  for (std::size_t i = 0; i < event_count; ++i) add(static_cast<Event>(i), other.events[i]);
  for (const std::string& warning : other.warnings) warn(warning);
  for (const std::string& text : other.notes) note(text);
}

std::vector<std::string> Report::describe_events() const {
  std::vector<std::string> sentences;
  for (std::size_t i = 0; i < event_count; ++i) {
    const Cases& cases = facts_.events[i];
    if (cases.count == 0) continue;
    std::vector<std::string> names;
    std::string cells;
    for (const Cases::Case& one : cases.first) {
      names.push_back(one.name);
      if (!one.cell.empty())
        cells += cat(cells.empty() ? " At fault: " : ", ", one.cell, " in ", one.name);
    }
    // Among many good rows, a latitude of 91 is AIS's way to say that there is none.
    const bool advice_fits =
        static_cast<Event>(i) != Event::looks_swapped || cases.count > facts_.features_used;
    sentences.push_back(cat(i < skip_count ? "Skipped " : "",
                            counted(cases.count, wordings[i].noun), " ", wordings[i].what, ": ",
                            listed(names, cases.count), ".", cells, cells.empty() ? "" : ".",
                            advice_fits ? wordings[i].advice : "", cases.advice));
  }
  return sentences;
}

void Report::complete(Summary& summary, const std::string& measures) const {
  std::vector<std::string> reasons;
  for (std::size_t i = 0; i < skip_count; ++i) {
    const std::uint64_t count = facts_.events[i].count;
    summary.features_skipped += count;
    if (count > 0) reasons.push_back(cat(std::to_string(count), " ", wordings[i].what));
  }
  if (summary.rows_skipped > 0) {
    reasons.push_back(
        cat(counted(summary.rows_skipped, "result"), " that would be a point or a segment"));
  }
  summary.features_read = facts_.features_used + summary.features_skipped;
  summary.warnings = describe_events();
  summary.warnings.insert(summary.warnings.end(), facts_.warnings.begin(), facts_.warnings.end());

  summary.text = cat(counted(summary.features_read, "feature"), " read, ",
                     counted(summary.rows_written, "row"), " written, ",
                     std::to_string(summary.features_skipped + summary.rows_skipped), " skipped",
                     reasons.empty() ? "" : cat(" (", listed(reasons), ")"), ". ", measures);
  for (const std::string& text : facts_.notes) summary.text += " " + text;
}

void report_events(const Batch& batch, const std::string& id_prefix, Report& report) {
  std::array<Cases, event_count> cases;
  for (const auto& [id, reason, cell] : batch.skipped) {
    Cases& these = cases.at(static_cast<std::size_t>(reason));
    if (these.count++ < Cases::most_named)
      these.first.push_back(
          {id, id_prefix + std::to_string(id), cell.empty() ? "" : in_quotes(cell)});
  }
  for (std::size_t i = 0; i < event_count; ++i) {
    if (cases[i].count > 0) report.add(static_cast<Event>(i), cases[i]);
  }
}

}  // namespace hullkit::ogr::detail
