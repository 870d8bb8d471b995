// How far this thread's task has come. `run_tasks` reads it.
#pragma once

namespace besselia::reference::detail {

/// For a scope, the work at hand is the part [from, to] of the work around it.
class Stage {
 public:
  Stage(double from, double to);
  ~Stage();
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;

 private:
  double outer_start_;
  double outer_length_;
};

template <class Step>
auto in_stage(double from, double to, Step step) {
  const Stage stage(from, to);
  return step();
}

/// Notes that `done` of the `steps` of the innermost stage are done, and checks for interruption.
void note_progress(long done, long steps);

}  // namespace besselia::reference::detail
