#include <hullkit/hullkit.h>
#include <stdio.h>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const char* const options[] = {"GROUP_BY=animal", "SHAPE=circle", NULL};
  HullkitJob* job = NULL;
  const int failed = hullkit_job_create(options, NULL, NULL, &job) ||
                     hullkit_job_set_destination(job, argv[1]) ||
                     hullkit_job_add_source(job, argv[2]) || hullkit_job_finish(job);
  if (failed) {
    puts(hullkit_last_error());
  } else {
    for (const char* const* line = hullkit_job_summary(job); *line; ++line) puts(*line);
  }
  hullkit_job_destroy(job);
  return failed;
}
