#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/parse/field.hpp"

namespace haulplan::io {

/// VROOM passes over keys that it does not know, and its clients keep labels of their own under them. Each
/// gets one warning.
class UnknownKeys {
public:
    /// If `strict`, a key that looks like a slip for a known one is a fault. The warnings must outlive it.
    UnknownKeys(bool strict, std::vector<std::string>& warnings) : strict_(strict), warnings_(warnings) {}

    void review(const Field& record, const Words& known);

private:
    bool strict_;
    std::vector<std::string>& warnings_;
    std::set<std::string> named_;
};

}  // namespace haulplan::io
