// Results that many boxes share, each computed when first needed.
#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace besselia::proof::detail {

template <class Key, class Value>
class Memo {
 public:
  explicit Memo(Value (*compute)(const Key&)) : compute_(compute) {}

  const Value& operator()(const Key& key) {
    std::unique_lock lock(mutex_);
    Entry& entry = entries_[key];
    lock.unlock();
    const std::lock_guard computing(entry.mutex);
    if (!entry.value) {
      entry.value = compute_(key);
    }
    return *entry.value;
  }

 private:
  struct Entry {
    std::mutex mutex;
    std::optional<Value> value;
  };

  Value (*compute_)(const Key&);
  std::mutex mutex_;
  std::map<Key, Entry> entries_;
};

}  // namespace besselia::proof::detail
