#include <hullkit/hullkit.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <iostream>

#include "arguments.hpp"

namespace hullkit::command {
namespace {

volatile std::sig_atomic_t interrupted = 0;

/// The first signal lets the run clean up. A second ends it at once.
extern "C" void on_signal(int number) {
  interrupted = 1;
  static_cast<void>(std::signal(number, SIG_DFL));
}

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, on_signal) == SIG_IGN) static_cast<void>(std::signal(number, SIG_IGN));
  }
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // The write then fails, and says why.
}

/// "0...10...20...", as GDAL's programs show it, but on standard error.
class ProgressLine {
 public:
  explicit ProgressLine(const Arguments& arguments)
      : shown_(arguments.progress && !arguments.quiet),
        may_show_(!arguments.quiet && isatty(STDERR_FILENO) != 0) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() {
    if (ticks_ > 0) std::cerr << (ticks_ > last_tick ? " - done.\n" : "\n");
  }

  void show(double done) {
    shown_ = shown_ || (may_show_ && done < 1 && Clock::now() - start_ > std::chrono::seconds(1));
    for (; shown_ && ticks_ <= done * last_tick; ++ticks_) {
      std::cerr << (ticks_ % 4 == 0 ? std::to_string(ticks_ / 4 * 10) : ".");
    }
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr int last_tick = 40;

  bool shown_;
  bool may_show_;
  int ticks_ = 0;
  Clock::time_point start_ = Clock::now();
};

ogr::Summary run_with_progress(Arguments arguments) {
  ProgressLine line(arguments);
  arguments.options.progress = [&](double done) {
    line.show(done);
    return interrupted == 0;
  };
  return ogr::run(arguments.destination, arguments.source, arguments.options);
}

void execute(const Arguments& arguments) {
  if (arguments.help) {
    std::cout << help_text();
  } else if (arguments.version) {
    std::cout << "ogrhull " << hullkit_version() << " (GDAL " << GDALVersionInfo("RELEASE_NAME")
              << ")\n";
  } else {
    for (const auto& [key, value] : arguments.config)
      CPLSetConfigOption(key.c_str(), value.c_str());
    handle_signals();
    const ogr::Summary summary = run_with_progress(arguments);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw ogr::Error("cannot write to standard output.");
    for (const std::string& warning : summary.warnings)
      std::cerr << "ogrhull: warning: " << warning << '\n';
    if (!arguments.quiet) std::cerr << "ogrhull: " << summary.text << '\n';
  }
}

}  // namespace
}  // namespace hullkit::command

int main(int argc, char** argv) try {
  using namespace hullkit::command;  // NOLINT(google-build-using-namespace)
  execute(parse_arguments(std::vector<std::string>(argv + 1, argv + argc)));
  return 0;
} catch (const hullkit::ogr::UsageError& error) {
  std::cerr << "ogrhull: " << error.what()
            << "\nUsage: ogrhull [options] dst src [layer]. For more, run ogrhull --help.\n";
  return 2;
} catch (const hullkit::Cancelled&) {
  std::cerr << "ogrhull: interrupted; the destination is as it was.\n";
  return 1;
} catch (const std::bad_alloc&) {
  std::cerr << "ogrhull: out of memory.\n";
  return 1;
} catch (const std::exception& error) {
  std::cerr << "ogrhull: " << error.what() << '\n';
  return 1;
}
