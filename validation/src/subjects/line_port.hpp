// Asks a program for one line for each point, and finds the input to blame when it misbehaves.
#pragma once

#include "fault_zones.hpp"

namespace besselia::validation::detail {

/// An answer without values.
Answer answer_of(const Trouble& trouble);

class LinePort {
 public:
  LinePort(std::vector<std::string> program, IsAnswer is_answer, const PortOptions& options,
           bool must_start)
      : conversation_(std::move(program), std::move(is_answer), options, must_start),
        timeout_(options.timeout) {}

  /// One reply for each point.
  std::vector<Reply> ask(const Batch& batch);
  Conversation& conversation() { return conversation_; }

 private:
  class Inquiry;

  [[nodiscard]] bool has_time_for_faults() const;

  Conversation conversation_;
  FaultZones zones_;
  double timeout_;
  double seconds_lost_ = 0;
  int starts_lost_ = 0;
};

}  // namespace besselia::validation::detail
