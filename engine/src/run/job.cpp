#include "run/job.hpp"

#include <algorithm>
#include <atomic>

#include "gdal/error_trap.hpp"
#include "gdal/files.hpp"
#include "options/option_table.hpp"
#include "read/layer/layer_source.hpp"
#include "run/intake.hpp"
#include "text/words.hpp"
#include "write/layer_writer.hpp"

namespace hullkit::ogr::detail {
namespace {

// The shares of the progress at which reading, and then drawing, end.
constexpr double read_by = 0.8;
constexpr double drawn_by = 0.9;

Transformation transformation_between(const SourceInfo& source, const Crs& target) {
  if (!target) return nullptr;
  ErrorTrap trap(nullptr);
  Transformation transformation(OGRCreateCoordinateTransformation(source.crs.get(), target.get()));
  trap.check(
      cat("cannot reproject ", source.name, " from ", name_of(source.crs), " to ", name_of(target)),
      transformation != nullptr);
  return transformation;
}

std::string describe_fields(std::span<const Field> fields) {
  std::vector<std::string> texts;
  for (const Field& field : fields)
    texts.push_back(cat(field.name, " (", OGR_GetFieldTypeName(field.type), ")"));
  return listed(texts);
}

}  // namespace

Job::Job(Options options)
    : options_(std::move(options)),
      monitor_(options_.progress, options_.threads),
      hull_options_{.algorithm = options_.algorithm,
                    .cancelled =
                        [this] {
                          monitor_.check();
                          return false;
                        }},
      groups_([this] { return make_group(options_, hull_options_); }) {
  validate(options_);
  register_drivers();
  if (options_.t_srs.empty()) return;
  target_crs_ = parse_crs(options_.t_srs, "-t_srs");
  if (!target_crs_) throw UsageError("-t_srs needs a CRS.");
}

void Job::set_destination(const std::string& path) {
  if (maker_) throw UsageError("the destination must be set before a source is added.");
  destination_ = std::make_unique<Destination>(path, options_, report_);
}

void Job::add(const std::string& path) {
  add(*open_source(path, options_, report_));
}

void Job::add(OGRLayer& layer) {
  if (!options_.sql.empty() || !options_.layer.empty() || !options_.open_options.empty() ||
      !options_.encoding.empty()) {
    throw UsageError(
        "-sql, -layer, -oo and -encoding do not apply to a layer that is already open.");
  }
  OpenLayer opened = {.name = cat("layer ", in_quotes(layer.GetName())), .layer = &layer};
  if (destination_) opened.files = destination_->files_holding(layer);
  LayerSource source(std::move(opened), options_, report_);
  add(source);
}

void Job::add(Source& source) {
  const bool is_first = !maker_;
  admit(source.info);
  Route route = {options_,
                 report_,
                 monitor_,
                 *maker_,
                 groups_,
                 RowQueue(output_.rows, monitor_),
                 cat(is_first || source.info.name == schema_.name ? "" : source.info.name + " ",
                     source.info.id_word, " "),
                 transformation_between(source.info, target_crs_)};
  monitor_.begin_stage(0, read_by);
  monitor_.on_threads([&] {
    Intake intake(route);
    source.read(intake);
  });
}

void Job::admit(const SourceInfo& info) {
  if (target_crs_ && !info.crs)
    throw Error(
        cat("-t_srs cannot reproject ", info.name, ", whose CRS is unknown. Give it with -s_srs."));
  SourceInfo reprojected = info;
  if (target_crs_) reprojected.crs = target_crs_;
  agree_on_schema(reprojected);
}

void Job::agree_on_schema(const SourceInfo& info) {
  if (finished_) throw UsageError("the job is already finished.");
  if (!maker_) {
    maker_ = std::make_unique<RowMaker>(options_, hull_options_, info.crs, report_);
    schema_ = info;
    output_.name = options_.new_layer_name.empty() ? info.layer : options_.new_layer_name;
  }
  if (!same_crs(info.crs, schema_.crs)) {
    throw Error(cat("the CRS of ", info.name, " (", name_of(info.crs), ") differs from that of ",
                    schema_.name, " (", name_of(schema_.crs), "). -t_srs brings them together."));
  }
  if (!std::ranges::equal(info.fields, schema_.fields, {}, &Field::type, &Field::type)) {
    throw Error(cat("the key types differ: ", info.name, " has ", describe_fields(info.fields),
                    ", and ", schema_.name, " has ", describe_fields(schema_.fields), "."));
  }
  for (std::size_t i = 0; i < info.fields.size(); ++i) {
    Field& field = schema_.fields[i];
    if (field.width != info.fields[i].width || field.precision != info.fields[i].precision)
      field.width = field.precision = 0;
    if (field.subtype != info.fields[i].subtype) field.subtype = OFSTNone;
  }
  if (destination_) destination_->check_layer(output_.name, info);
}

void Job::make_rows() {
  if (finished_ || !maker_)
    throw UsageError(finished_ ? "the job is already finished." : "the job has no source.");
  finished_ = true;
  if (report_.facts().features_used == 0 &&
      (schema_.is_table ? options_.where.empty() && !options_.spat && options_.sql.empty()
                        : report_.count(Event::no_height) + report_.count(Event::out_of_range) +
                                  report_.count(Event::not_reprojected) >
                              0)) {
    std::string reasons;
    for (const std::string& sentence : report_.describe_events()) reasons += " " + sentence;
    throw Error(
        cat(schema_.name, " has no usable ", schema_.is_table ? "row." : "feature.", reasons));
  }
  output_.fields = maker_->fields(schema_.fields);
  output_.crs = schema_.crs;
  output_.three_d = options_.three_d;

  monitor_.begin_stage(read_by, drawn_by);
  Groups groups = groups_.take_all();
  settle_keys(groups, report_);
  const std::size_t part_size = std::clamp<std::size_t>(groups.size() / 64, 1, 4096);
  std::atomic<std::size_t> next_part = 0;
  RowQueue queue(output_.rows, monitor_);
  monitor_.on_threads(
      [&] {
        for (std::size_t part = next_part++; part * part_size < groups.size(); part = next_part++) {
          const std::size_t end = std::min(groups.size(), (part + 1) * part_size);
          RowBlock block;
          for (std::size_t i = part * part_size; i < end; ++i) {
            const std::unique_ptr<Group> group = std::move(groups[i]);
            Cloud cloud = group->take();
            maker_->add_rows({group->key, group->features, group->first,
                              static_cast<std::int64_t>(i), cloud.points, cloud.heights},
                             block);
          }
          queue.put(part, std::move(block));
          monitor_.advance(static_cast<double>(end) / static_cast<double>(groups.size()));
        }
      },
      groups.size());
  monitor_.begin_stage(drawn_by, 1);
}

Summary Job::summarise() {
  Summary summary;
  summary.rows_written = output_.rows.counts().rows;
  summary.rows_skipped = output_.rows.counts().skipped;
  summary.unit = unit_of(output_.crs);
  report_.complete(summary, describe_measures(output_.crs));
  output_.rows.rewind();
  if (options_.progress) options_.progress(1);  // It is too late to cancel.
  return summary;
}

Summary Job::finish() {
  make_rows();
  if (destination_) destination_->write(output_, monitor_);
  return summarise();
}

Result Job::finish_in_memory() {
  make_rows();
  GDALDatasetUniquePtr dataset = memory_dataset();
  write_layer(*dataset, output_, {}, monitor_, report_);
  return {std::move(dataset), summarise()};
}

}  // namespace hullkit::ogr::detail
