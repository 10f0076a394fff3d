#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace haulplan::osm {

using Names = std::initializer_list<std::string_view>;

[[nodiscard]] inline bool among(std::string_view value, Names names) {
    return std::ranges::count(names, value) > 0;
}

/// The keys and values of a node, a way or a relation. They are only borrowed.
struct Tags {
    std::vector<std::pair<std::string_view, std::string_view>> pairs;

    /// Empty for a key that is absent.
    [[nodiscard]] std::string_view operator()(std::string_view key) const {
        for (const auto& [own, value] : pairs) {
            if (own == key) return value;
        }
        return {};
    }

    /// Whether the key is there, with another value than "no".
    [[nodiscard]] bool has(std::string_view key) const { return !among((*this)(key), {"", "no"}); }

    /// "key=value".
    [[nodiscard]] std::string text(const std::string& key) const {
        return key + "=" + std::string((*this)(key));
    }
};

}  // namespace haulplan::osm
