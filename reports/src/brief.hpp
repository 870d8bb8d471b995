// What a reader should know after a minute, for the terminal and for the top of the page.
#pragma once

#include "besselia/validation/results.hpp"

namespace besselia::reports::detail {

/// A fault in a few words.
struct FaultRow {
  const validation::FoundFault* fault = nullptr;
  std::size_t number = 0;     ///< The same in every part of a report. 0 for an inherited fault.
  validation::Example shown;  ///< The ordinary example, or else the worst point.
  /// It needs extreme arguments, and another fault does not.
  bool is_folded = false;
  std::string functions;
  std::string where;
  std::string error;
  std::string cause;
  std::string example;
};

struct Brief {
  std::vector<std::string> opening;  ///< The answer first.
  std::vector<FaultRow> faults;
  /// Sentences for the faults that get no row: extreme ones and inherited ones.
  std::vector<std::string> folded;
  std::vector<std::string> safety;
};

/// It refers to `summary`.
Brief brief_of(const validation::Summary& summary);

/// What S, CF and their like stand for.
std::string methods_explained(const validation::Summary& summary);

/// The terms that the long forms of a report use, each with its meaning.
std::vector<std::pair<std::string, std::string>> terms_of(const validation::Summary& summary);

}  // namespace besselia::reports::detail
