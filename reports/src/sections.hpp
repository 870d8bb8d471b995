// The parts that the audit's page and the paper's page share.
#pragma once

#include "page.hpp"

namespace besselia::reports::detail {

inline Html verdict_badge(validation::Verdict verdict) {
  return Html::verdict(name(verdict), std::string(name(verdict)));
}

void add_findings(Page& page, const validation::Summary& summary);
void add_provenance(Page& page, const validation::Summary& summary);

/// The page's files, with summary.json and summary.md.
Files with_summaries(Files files, const validation::Summary& summary,
                     const proof::Proof& proof = {});

}  // namespace besselia::reports::detail
