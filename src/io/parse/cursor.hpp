#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "text/words.hpp"

namespace haulplan::io {

/// What is left of a short text, such as a date. A step that fails takes nothing.
struct Cursor {
    std::string_view rest;

    [[nodiscard]] bool done() const { return rest.empty(); }

    bool take(std::string_view start) {
        if (!rest.starts_with(start)) return false;
        rest.remove_prefix(start.size());
        return true;
    }

    /// The first of them that is there, or nothing.
    std::string_view take_any(std::initializer_list<std::string_view> starts) {
        for (const std::string_view start : starts) {
            if (take(start)) return start;
        }
        return {};
    }

    void skip(std::string_view letters) {
        take_while([&](char one) { return letters.find(one) != npos; });
    }
    std::string_view digits() { return take_while(is_digit); }
    std::string_view word() {
        return take_while([](char one) { return one >= 'a' && one <= 'z'; });
    }

    /// A whole run of digits, of such a length.
    std::optional<int> number(std::size_t fewest, std::size_t most) {
        Cursor ahead = *this;
        const std::string_view run = ahead.digits();
        if (run.size() < fewest || run.size() > most) return std::nullopt;
        *this = ahead;
        return static_cast<int>(parse_number(run).value_or(0));
    }

private:
    static constexpr std::size_t npos = std::string_view::npos;

    template <class Test>
    std::string_view take_while(const Test& test) {
        const std::string_view run(rest.begin(), std::ranges::find_if_not(rest, test));
        rest.remove_prefix(run.size());
        return run;
    }
};

}  // namespace haulplan::io
