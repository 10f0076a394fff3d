#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace haulplan::io {

/// A VRPLIB file, taken apart into its `KEY : value` lines and its sections of numbers. Errors name the line.
class VrplibSections {
public:
    using Row = std::vector<double>;

    VrplibSections(std::string_view text, std::filesystem::path file);

    [[nodiscard]] bool has(std::string_view key) const { return entries_.contains(key); }
    /// Empty if the key is absent.
    [[nodiscard]] std::string_view text(std::string_view key);
    /// A whole number from 1 to `most`.
    [[nodiscard]] std::optional<std::size_t> count(std::string_view key, std::size_t most);
    /// All numbers of a section, whatever its lines.
    [[nodiscard]] Row numbers(std::string_view key);
    /// A row of `width` numbers for each of `count` nodes or vehicles, from a section whose lines are
    /// numbered, or from one value for all. A `width` of 0 allows any, if it is the same throughout. It is
    /// empty if the key is absent.
    [[nodiscard]] std::vector<Row> table(std::string_view key, std::size_t count, std::size_t width);

    /// Refuses any entry that has not been asked for, since it may state a rule.
    void refuse_unread() const;
    [[noreturn]] void fail(std::string_view key, std::string_view cause) const;

private:
    struct Line {
        std::size_t number;
        Row values;
    };
    struct Entry {
        std::size_t line = 0;
        std::optional<std::string_view> value{};
        std::vector<Line> lines{};
        bool read = false;
    };

    [[nodiscard]] Entry* take(std::string_view key);

    std::filesystem::path file_;
    /// By key, without "_SECTION".
    std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace haulplan::io
