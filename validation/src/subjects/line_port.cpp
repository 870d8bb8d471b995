#include "line_port.hpp"

#include <fmt/format.h>

#include <deque>
#include <numeric>

namespace besselia::validation::detail {

Answer answer_of(const Trouble& trouble) {
  Answer answer;
  answer.faults = {trouble.fault, trouble.fault};
  answer.detail = trouble.detail;
  return answer;
}

/// A zone takes about ten faults to mark out, and a fault in buffered output twenty starts to find.
bool LinePort::has_time_for_faults() const {
  constexpr double timeouts = 20;
  constexpr int starts = 600;
  return starts_lost_ < starts &&
         seconds_lost_ <
             timeouts * std::max({timeout_, conversation_.pace().seconds_to_start, 0.5});
}

/// The asking of one batch.
class LinePort::Inquiry {
 public:
  Inquiry(LinePort& port, const Batch& batch)
      : port_(port), batch_(batch), replies_(batch.points.size()), pending_(batch.points.size()) {
    std::iota(pending_.begin(), pending_.end(), 0);
  }

  std::vector<Reply> run() {
    if (port_.conversation_.never_spoke() && !pending_.empty()) {
      settle_first({{}, {Fault::hang, "no answer after its start (see --start-timeout)"}});
    }
    while (!pending_.empty() && port_.has_time_for_faults() && !port_.conversation_.never_spoke()) {
      const std::size_t count = put_askable_first();
      if (count == 0) {
        break;
      }
      ask_or_search(count);
    }
    for (const std::size_t index : pending_) {
      const Point point = batch_.points[index];
      replies_[index].trouble = {Fault::not_asked,
                                 port_.zones_.distance(point) == 0
                                     ? fmt::format("it lies among points that each ended in a {}",
                                                   name(port_.zones_.trouble_at(point).fault))
                                     : "the time allowed for the port's faults was used up"};
    }
    return std::move(replies_);
  }

 private:
  /// Returns how many points may be asked next: those outside the zones, or else one inside.
  std::size_t put_askable_first() {
    FaultZones& zones = port_.zones_;
    if (zones.is_empty()) {
      return pending_.size();
    }
    std::vector<double> distances(batch_.points.size());
    for (const std::size_t index : pending_) {
      distances[index] = zones.distance(batch_.points[index]);
    }
    std::ranges::stable_sort(pending_, std::greater(),
                             [&](std::size_t index) { return distances[index]; });
    if (const auto outside = std::ranges::count_if(
            pending_, [&](std::size_t index) { return distances[index] > 0; });
        outside > 0) {
      return outside;
    }
    std::rotate(pending_.begin(), pending_.begin() + std::ssize(pending_) * 3 / 8, pending_.end());
    const auto trial = std::ranges::find_if(
        pending_, [&](std::size_t index) { return zones.wants_trial_at(batch_.points[index]); });
    if (trial == pending_.end()) {
      return 0;
    }
    std::iter_swap(pending_.begin(), trial);
    return 1;
  }

  void settle_first(Reply reply) {
    const Point point = batch_.points[pending_.front()];
    if (reply.trouble.fault == Fault::none) {
      port_.zones_.add_answered(point);
    }
    replies_[pending_.front()] = std::move(reply);
    pending_.pop_front();
  }

  /// Asks the first pending points, and settles those whose replies are sure.
  Exchange ask(std::size_t count, bool is_search) {
    std::vector<Point> points(count);
    std::transform(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(count),
                   points.begin(), [&](std::size_t index) { return batch_.points[index]; });
    const std::size_t done = replies_.size() - pending_.size();
    const Stopwatch watch;
    Exchange exchange = port_.conversation_.ask(points, is_search, [&](std::size_t answered) {
      if (batch_.progress) {
        batch_.progress(static_cast<double>(done + answered) /
                        static_cast<double>(replies_.size()));
      }
    });
    if (exchange.trouble || is_search) {
      const double useful =
          static_cast<double>(exchange.replies.size()) * port_.conversation_.pace().seconds_a_point;
      port_.seconds_lost_ += std::max(0.0, watch.seconds() - 2 * useful);
      ++port_.starts_lost_;
    }
    for (Reply& reply : exchange.replies) {
      settle_first(std::move(reply));
    }
    if (exchange.trouble && exchange.is_located) {
      port_.zones_.add_fault(batch_.points[pending_.front()], *exchange.trouble);
      settle_first({{}, *exchange.trouble});
    }
    return exchange;
  }

  /// Lines may have been skipped or lost in a buffer, so a fault without a place is sought by
  /// halves.
  void ask_or_search(std::size_t count) {
    const Exchange first = ask(count, false);
    if (!first.trouble || first.is_located) {
      return;
    }
    Trouble trouble = *first.trouble;
    std::size_t suspect = pending_[first.suspect];
    // The fault is most likely just after the last answer, so the first cut is there.
    std::size_t cut = first.suspect;
    for (std::size_t suspects = count; suspects > 0 && port_.has_time_for_faults();) {
      const std::size_t part = cut > 0 ? cut : std::max<std::size_t>(suspects / 2, 1);
      const Exchange exchange = ask(part, true);
      if (exchange.trouble && exchange.is_located) {
        return;
      }
      if (exchange.trouble) {
        trouble = *exchange.trouble;
        suspect = pending_[exchange.suspect];
      }
      cut = !exchange.trouble && cut == first.suspect && cut > 1 && suspects > part ? 1 : 0;
      suspects = exchange.trouble ? part : suspects - part;
    }
    trouble.detail += port_.has_time_for_faults() ? " (not repeated in a smaller batch)"
                                                  : " (at this point or another of its batch)";
    replies_[suspect] = {{}, std::move(trouble)};
    std::erase(pending_, suspect);
  }

  LinePort& port_;
  const Batch& batch_;
  std::vector<Reply> replies_;
  std::deque<std::size_t> pending_;
};

std::vector<Reply> LinePort::ask(const Batch& batch) { return Inquiry(*this, batch).run(); }

}  // namespace besselia::validation::detail
