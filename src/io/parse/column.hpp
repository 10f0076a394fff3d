#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/parse/phrase.hpp"
#include "text/words.hpp"

// What a kind of table may hold, and what one column of a table stands for.

namespace haulplan::io {

/// What the cells under a key hold.
enum class Content : std::uint8_t {
    text,
    number,
    /// A number, perhaps with a unit.
    measure,
    /// A number, perhaps with a currency and a unit that it is paid for.
    price,
    coordinate,
    /// A latitude and a longitude.
    point,
    window,
    duration,
    breaks,
    date,
    flag,
    /// "Delivery" or "collection".
    stop_type,
    /// The unit of the load beside it.
    unit,
};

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
    /// Those that a JSON record has too.
    Words keys;
    Words required;
    std::vector<Synonyms> synonyms{};
    /// The keys whose cells stay as they are typed.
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
    /// The keys that only tables have, and those that only JSON records have.
    Words extras{};
    Words json_keys{};
    /// The keys that take a column for each of their names, such as `info.phone`.
    Words groups{};
    /// The keys that say where a record's work is. If there are any, a table needs one of them.
    Words places{};
    /// For the keys that hold something else than the lists above tell, or than a number.
    std::vector<std::pair<std::string_view, Content>> contents{};
    /// The titles that exports use, the likelier ones first. They count after the synonyms.
    std::vector<Phrase> phrases{};
    /// Keys that are also everyday words. A column has one only by that very title, and with cells that fit.
    Words everyday{};
};

/// How far a title is from its key.
namespace remoteness {
inline constexpr int mapped = -1;
inline constexpr int same = 0;
inline constexpr int respelt = 1;
inline constexpr int usual = 2;
inline constexpr int loose = 3;
/// That of the first phrase. Each later one is further by 1.
inline constexpr int phrase = 4;
}  // namespace remoteness

struct Column {
    enum class Side : std::uint8_t { both, from, to };

    /// Empty if the column is ignored.
    std::string key{};
    /// Of a load or a capacity, or the name within a group.
    std::string dimension{};
    Side side = Side::both;
    /// Of cells that name none.
    std::string unit{};
    int remoteness = remoteness::same;
    Content content = Content::text;
    /// Whether the user is warned that the title may mean something else.
    bool doubtful = false;
    std::string title{};
    /// For people: what became of its values, such as the unit that they were found to have.
    std::string remark{};
};

using Layout = std::vector<Column>;

}  // namespace haulplan::io
