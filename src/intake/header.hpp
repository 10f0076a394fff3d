#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

#include "intake/intake.hpp"
#include "intake/sheet.hpp"
#include "intake/text.hpp"

// Which key each column of a table stands for.

namespace haulplan::io {

/// Other titles for a key, in lower case and without spaces. The `loose` ones count only where no column has
/// the key's own title or a `usual` one.
struct Synonyms {
    std::string_view key;
    Words usual;
    Words loose{};
};

/// One kind of table.
struct Columns {
    /// What a workbook's sheet of this kind may be called, spelt like synonyms. The first is for messages.
    Words sheets;
    Words keys;
    Words required;
    std::vector<Synonyms> synonyms{};
    /// The keys whose cells stay as they are typed. All others hold numbers or times.
    Words texts{};
    /// The key, if any, that may be spread over a column for each dimension, such as `load_kg` and `load_m3`.
    std::string_view amounts{};
    /// The keys whose cells may hold a list or an object, written as in JSON.
    Words lists{};
    /// The keys for which the cell `null` means what it does in JSON.
    Words nullable{};
    /// Those that may be spread over two columns, such as `shift_start` and `shift_end`.
    Words windows{};
    /// The lengths of time, whose unit may stand in the title.
    Words durations{};
};

struct Column {
    enum class Side : std::uint8_t { both, from, to };

    /// Empty if the column is ignored.
    std::string key{};
    std::string dimension{};
    Side side = Side::both;
    /// Of a duration.
    std::string unit{};
    /// How far the title is from the key: 0 for the same, 1 for another spelling, 2 and 3 for synonyms.
    int remoteness = 0;
};

/// How much a row looks like a header. More is better.
struct Fitness {
    std::size_t required = 0;
    std::size_t known = 0;
    /// Whether it has every required key, by that very name.
    bool exact = false;

    // NOLINTNEXTLINE(modernize-use-nullptr,readability-implicit-bool-conversion): the compiler writes it.
    auto operator<=>(const Fitness&) const = default;
};

[[nodiscard]] Fitness fitness_of(const Row& row, const Columns& columns);

/// The index of the row that is most like a header. There must be a row.
[[nodiscard]] std::size_t find_header(const Sheet& sheet, const Columns& columns);

/// Throws InputError for a missing or repeated column, and for one that looks like a slip for a key. Any
/// other unknown column is ignored, with a warning.
[[nodiscard]] std::vector<Column> read_header(const Sheet& sheet, std::size_t row, const Columns& columns,
                                              std::vector<std::string>& warnings);

/// In lower case, with only letters and digits.
[[nodiscard]] std::string squashed(std::string_view title);

}  // namespace haulplan::io
